import type { Contract, Mode } from './contract.js';
import type { Observation } from './judge/observation.js';
import type { Trace } from './judge/trace.js';
import { callsAt } from './profiles/profile.js';

/** What a trait is measured with. */
export interface Bench extends Omit<Contract, 'traits'> {
  readonly wait: number;
  play(mode: Mode, events: string): Trace;
}

/** A choice on which correct implementations differ. */
export interface Trait {
  readonly id: string;
  readonly heading: string;
  readonly question: string;
  /** Each value, with what it means as a predicate of the target. */
  readonly values: Readonly<Record<string, string>>;
  /** Set where `compare` must report it apart, since it does not show in the times of invocations. */
  readonly divergenceTitle?: string;
  /** Undefined where the question does not arise. The last schedule played is the evidence. */
  measure(bench: Bench): string | undefined;
}

const isWindowed = ({ kind }: Mode): boolean => kind === 'throttle' || kind === 'debounce';

const leadingCall: Trait = {
  id: 'leadingCall',
  heading: 'leads',
  question: 'Does a leading call run before the wrapper returns?',
  values: {
    sync: 'runs a leading call synchronously',
    deferred: 'defers a leading call to a timer or microtask',
  },
  divergenceTitle: 'Whether a leading call is synchronous',
  measure({ modes, wait, play }) {
    const mode = modes.find(({ leading }) => leading);
    const [run] = mode ? play(mode, callsAt(10 * wait)).invocations : [];
    return run && (run.withinStep < 0 ? 'deferred' : 'sync');
  },
};

const boundary: Trait = {
  id: 'boundary',
  heading: 'at wait',
  question: 'Does a call at exactly `wait` after a leading run pass?',
  values: {
    passes: 'lets a call at exactly `wait` pass',
    inside: 'counts a call at exactly `wait` as inside the window',
  },
  measure({ modes, wait, play }) {
    const leaders = modes.filter((mode) => mode.leading && mode.kind === modes[0].kind && isWindowed(mode));
    const mode = leaders.find(({ trailing }) => !trailing) ?? leaders[0];
    const [first, second] = mode ? play(mode, callsAt(10 * wait, 11 * wait)).invocations : [];
    if (!first) return undefined;
    return second?.at === first.at + wait && second.withinStep < 0 === first.withinStep < 0
      ? 'passes'
      : 'inside';
  },
};

const timer: Trait = {
  id: 'timer',
  heading: 'timer',
  question: 'Is a trailing run on time?',
  values: {
    exact: 'ends a window on time',
    late: 'ends a window 1 ms late',
    frame: 'runs on animation frames',
  },
  measure({ modes, wait, usesFrames, play }) {
    const mode = modes.find((candidate) => candidate.trailing && isWindowed(candidate));
    if (!mode) return undefined;
    const last = play(mode, callsAt(10 * wait, 10 * wait)).invocations.at(-1);
    return usesFrames ? 'frame' : ['exact', 'late'][(last?.at ?? 0) - 11 * wait];
  },
};

const afterCancel: Trait = {
  id: 'afterCancel',
  heading: 'cancel',
  question: 'What does `cancel` leave?',
  values: {
    fresh: 'starts afresh after `cancel`',
    window: 'keeps its window after `cancel`',
    dead: 'ignores all calls after `cancel`',
    bypass: 'lets all calls through after `cancel`',
  },
  measure({ modes: [mode], features, wait, play }) {
    if (!features.includes('cancel')) return undefined;
    const runsFrom = (from: number, events: string): number[] =>
      play(mode, events)
        .invocations.map(({ at }) => at)
        .filter((at) => at >= from);
    const later = 10 * wait;
    // Dead only if it is so whenever it is cancelled. One that jams with a call pending is flawed.
    const isDead = ['cancel@0', 'call@0 call@1 cancel@2'].every(
      (start) => runsFrom(later, `${start} call@${later}`).length === 0,
    );
    if (isDead) return 'dead';
    const burst = callsAt(later, later, later);
    const passesAll = (events: string): boolean =>
      runsFrom(later, events).filter((at) => at === later).length === 3;
    if (!passesAll(burst) && passesAll(`cancel@0 ${burst}`)) return 'bypass';
    const next = later + 5;
    const [fresh] = runsFrom(next, callsAt(next));
    const [resumed] = runsFrom(next, `call@${later} call@${later + 1} cancel@${later + 2} call@${next}`);
    return fresh === resumed ? 'fresh' : 'window';
  },
};

const returns: Trait = {
  id: 'returns',
  heading: 'returns',
  question: 'What does a call return?',
  values: {
    latest: 'returns the latest result',
    own: 'returns a result only from a call that runs',
    nothing: 'returns nothing',
    promise: 'returns a promise',
    other: 'returns something of its own',
  },
  divergenceTitle: 'What a call returns',
  measure({ modes, wait, play }) {
    const mode = modes.find(({ leading }) => leading) ?? modes[0];
    const { steps } = play(mode, callsAt(0, 1, 3 * wait, 3 * wait + 1));
    const answered = steps.filter(({ returned }) => typeof returned === 'number');
    if (answered.some((step) => step.runsAfter === step.runsBefore && step.returned !== step.call))
      return 'latest';
    if (answered.length > 0) return 'own';
    return String(steps.find(({ returned }) => returned !== 'nothing')?.returned ?? 'nothing');
  },
};

const receiver: Trait = {
  id: 'receiver',
  heading: 'this',
  question:
    "Does the callback get the call's `this`? (The rule `this` judges it; `compare` reports it as a trait.)",
  values: { passed: 'passes `this` on', dropped: 'does not pass `this` on' },
  divergenceTitle: 'Whether the receiver is passed on',
  measure({ modes: [mode], hasReceiver, play }) {
    const runs = hasReceiver
      ? play(mode, callsAt(0, 1, 2)).invocations.filter(({ call }) => call !== null)
      : [];
    if (runs.length === 0) return undefined;
    return runs.every((run) => run.receiverIntact) ? 'passed' : 'dropped';
  },
};

const windowStart: Trait = {
  id: 'windowStart',
  heading: 'window',
  question: "Where do a quota's windows start?",
  values: { creation: 'counts windows from creation', call: 'counts windows from a call' },
  measure({ modes: [mode], wait, play }) {
    if (mode.kind !== 'quota') return undefined;
    return play(mode, callsAt(wait / 2, wait + wait / 4)).invocations.length > 1 ? 'creation' : 'call';
  },
};

export const TRAITS: readonly Trait[] = [
  leadingCall,
  boundary,
  timer,
  afterCancel,
  returns,
  receiver,
  windowStart,
];

export function describeTrait(id: string, value: string): string {
  return TRAITS.find((trait) => trait.id === id)?.values[value] ?? `has ${id} ${value}`;
}

/** For sentences that also hold users' text, where backticks mark nothing. */
export const plainTrait = (id: string, value: string): string => describeTrait(id, value).replaceAll('`', '');

/** For each trait, a schedule that shows it. */
export type Evidence = Readonly<Record<string, Observation & { readonly schedule: string }>>;
