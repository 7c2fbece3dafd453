import { array, nat } from 'fast-check';
import type { OwnerPlayer } from '../../adapters/owners/play-owner.js';
import type { Action, OwnerTrace, Step, Variation } from '../../spec/uses/owner-trace.js';
import { callsOf, runsOf } from '../../spec/uses/traces.js';
import { FIRST, fire, THIRD } from '../../spec/uses/trial.js';
import { draws } from '../search/draws.js';

// Finds the events that reach a use: each action alone, then after one that brings it about, then in drawn sequences.

/** An action that reaches the use, after those that bring the owner into the state for it. */
export interface Route {
  readonly before: readonly Action[];
  readonly trigger: Action;
}

export interface Exploration {
  readonly routes: readonly Route[];
  readonly traces: readonly OwnerTrace[];
  readonly variation: Variation;
  /** A condition was forced, or a method called that outside code may never call. */
  readonly isForced: boolean;
}

const MOST_PLAYS = 150;
/** After so many, a use that the first attempt does not reach is given up, so that a huge owner still ends in time. */
const MOST_PLAYS_OF_AN_OWNER = 1000;
const ORDER: readonly Action['kind'][] = ['element', 'listener', 'method', 'callback', 'input'];

/** Sequences of numbers, each of which picks one of an owner's actions. */
const DRAWS = draws(array(nat(), { minLength: 8, maxLength: 8 }), 1, 12);

/** The owner comes to rest after its mount, and after each action. */
export const setUpSteps = (before: readonly Action[], rest: Step): Step[] => [
  rest,
  ...before.flatMap((action) => [fire(action, THIRD), rest]),
];

class Explorer {
  readonly traces: OwnerTrace[] = [];
  private readonly routes = new Map<string, Route>();
  private readonly idle: OwnerTrace;

  constructor(
    private readonly player: OwnerPlayer,
    private readonly use: string,
    private readonly rest: Step,
    private readonly variation: Variation,
    private readonly takesInternal: boolean,
  ) {
    this.idle = this.play([], [rest]);
  }

  private play(before: readonly Action[], steps: readonly Step[]): OwnerTrace {
    const setUp = setUpSteps(before, this.rest);
    const trace = this.player.play(this.use, [...setUp, ...steps], setUp.length, this.variation);
    this.traces.push(trace);
    return trace;
  }

  private actionsIn({ actions }: OwnerTrace): Action[] {
    return actions.filter(({ isInternal }) => this.takesInternal || !isInternal);
  }

  /** Where the use is busy with no input, only a call that the event itself makes counts. */
  private isReached(trace: OwnerTrace): boolean {
    const calls = callsOf(trace, this.use);
    const isBusy = callsOf(this.idle, this.use).length + runsOf(this.idle, this.use).length > 0;
    return isBusy
      ? calls.some(({ step }) => step === trace.start)
      : calls.length + runsOf(trace, this.use).length > 0;
  }

  private attempt(before: readonly Action[], trigger: Action): OwnerTrace {
    const trace = this.play(before, [fire(trigger, FIRST), this.rest]);
    // An input that turned out to be a function is no longer among the actions.
    const isOffered = trigger.kind !== 'input' || trace.actions.some(({ id }) => id === trigger.id);
    if (isOffered && this.isReached(trace) && !this.routes.has(trigger.id))
      this.routes.set(trigger.id, { before, trigger });
    return trace;
  }

  /** Each action, and then each that an action brings about, as a factory does its methods or a button its dialog. */
  enumerate(): void {
    const seen = new Set(this.actionsIn(this.idle).map(({ id }) => id));
    const pending: Route[] = this.actionsIn(this.idle).map((trigger) => ({ before: [], trigger }));
    for (let next = pending.shift(); next && this.traces.length < MOST_PLAYS; next = pending.shift()) {
      const { before, trigger } = next;
      const trace = this.attempt(before, trigger);
      for (const action of before.length < 2 ? this.actionsIn(trace) : []) {
        if (!seen.has(action.id)) pending.push({ before: [...before, trigger], trigger: action });
        seen.add(action.id);
      }
    }
  }

  /** Long sequences, for a use that takes several events to reach. The one that does is cut down to what it needs. */
  draw(): void {
    const actions = new Map(
      this.traces.flatMap((trace) => this.actionsIn(trace)).map((action) => [action.id, action]),
    );
    if (actions.size === 0) return;
    const all = [...actions.values()];
    const drawn = DRAWS.map((numbers) => numbers.map((number) => all[number % all.length] as Action));
    // Code often skips the first change of a value, so each action is also fired twice.
    const twice = all.flatMap((action) => [action, action]);
    for (const sequence of [twice, ...drawn]) {
      const steps = sequence.flatMap((action, index) => [
        fire(action, index % 2 === 0 ? THIRD : FIRST),
        this.rest,
      ]);
      const trace = this.play([], steps);
      const call = callsOf(trace, this.use).find(({ step }) => trace.steps[step]?.do === 'fire');
      const position = call ? (call.step - trace.start) / 2 : -1;
      const trigger = sequence[position];
      if (trigger && this.shrink(sequence.slice(0, position), trigger)) return;
    }
  }

  private shrink(longest: readonly Action[], trigger: Action): boolean {
    const reaches = (before: readonly Action[]): boolean =>
      this.isReached(this.play(before, [fire(trigger, FIRST), this.rest]));
    if (!reaches(longest)) return false;
    let before = longest;
    for (let index = before.length - 1; index >= 0; index--)
      if (reaches(before.toSpliced(index, 1))) before = before.toSpliced(index, 1);
    // With the owner in that state, other actions may reach the use as well.
    for (const action of [trigger, ...this.actionsIn(this.play(before, []))]) this.attempt(before, action);
    return this.routes.size > 0;
  }

  get found(): Route[] {
    return [...this.routes.values()].sort(
      (one, other) => ORDER.indexOf(one.trigger.kind) - ORDER.indexOf(other.trigger.kind),
    );
  }
}

/** From what a user can surely do to what takes force. */
const ATTEMPTS: readonly { readonly variation: Variation; readonly takesInternal?: boolean }[] = [
  { variation: {} },
  { variation: { isAlone: true } },
  { variation: { isAlone: true, isForced: true } },
  { variation: { isAlone: true }, takesInternal: true },
  { variation: { isAlone: true, isForced: true }, takesInternal: true },
];

export function explore(player: OwnerPlayer, use: string, rest: Step): Exploration {
  const plain: OwnerTrace[] = [];
  for (const [index, { variation, takesInternal = false }] of ATTEMPTS.entries()) {
    const isForced = takesInternal || variation.isForced === true;
    if (index > 0 && !isForced && player.loaded.owner.marked.length === 1) continue;
    if (index > 0 && player.plays > MOST_PLAYS_OF_AN_OWNER) break;
    if (takesInternal && !plain.some(({ actions }) => actions.some(({ isInternal }) => isInternal))) break;
    const explorer = new Explorer(player, use, rest, variation, takesInternal);
    explorer.enumerate();
    if (explorer.found.length === 0 && index === 0) explorer.draw();
    if (explorer.found.length > 0)
      return { routes: explorer.found, traces: explorer.traces, variation, isForced };
    if (index === 0) plain.push(...explorer.traces);
  }
  return { routes: [], traces: plain, variation: {}, isForced: false };
}
