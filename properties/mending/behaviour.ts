import type { Action, OwnerTrace, Step, Value } from '../../spec/uses/owner-trace.js';
import { effectText, isEffect, lastTo, targetOf } from '../../spec/uses/traces.js';
import {
  bystandersOf,
  FIRST,
  farApart,
  fire,
  LEAVE,
  rest,
  SECOND,
  THIRD,
  type Trial,
} from '../../spec/uses/trial.js';
import type { RunViolation } from '../../spec/uses/use-rule.js';

// What is played on an owner before and after an edit, and what must then agree.

interface Seen extends Pick<Value, 'leaves'> {
  readonly what: string;
}

const MOST_TRIGGERS = 4;
const MOST_BYSTANDERS = 12;

export const ownSteps = ({ steps, start }: OwnerTrace): Step[] => steps.slice(start);

/**
 * Events that are far apart, on which no edit may change anything. Each other action is followed by the trigger again,
 * which shows a wrapper that a `cancel` has ended for good, and a callback that is left with an earlier render's values.
 */
export function calmPlays(trial: Trial, witness: readonly Step[]): Step[][] {
  const named = witness.flatMap((step) => (step.do === 'fire' ? step.action : []));
  const triggers = trial.triggers.slice(0, MOST_TRIGGERS);
  const main = named[0] ?? triggers[0];
  const others = main ? [...named.slice(1), ...bystandersOf(trial, main).slice(0, MOST_BYSTANDERS)] : [];
  const between = [...new Map(others.map((action) => [action.id, action])).values()].map((action) =>
    fire(action, SECOND),
  );
  return [
    [rest(trial), LEAVE, rest(trial)],
    ...triggers.map((trigger) => farApart(trial, fire(trigger, FIRST), fire(trigger, SECOND), LEAVE)),
    ...(main
      ? [...between, fire(main, ''), { do: 'render' } as const].map((step) =>
          farApart(trial, fire(main, FIRST), step, fire(main, THIRD)),
        )
      : []),
  ];
}

/** The player remembers the trace of equal steps, so the second play has one more step, which takes no time. */
export const playedTwice = (trial: Trial, steps: readonly Step[]): [OwnerTrace, OwnerTrace] => [
  trial.play(steps),
  trial.play([...steps, { do: 'wait', ms: 0 }]),
];

/** Plays steps that were made for the owner before the edit. An edit may renumber the handlers, and leaves their labels. */
export function replay(trial: Trial, steps: readonly Step[]): OwnerTrace {
  const actions = [...trial.triggers, ...trial.explored.flatMap((trace) => trace.actions)];
  const now = (old: Action): Action =>
    actions.find(({ id, label }) => id === old.id && label === old.label) ??
    actions.find(({ label }) => label === old.label) ??
    old;
  return trial.play(steps.map((step) => (step.do === 'fire' ? { ...step, action: now(step.action) } : step)));
}

/** What is called, written or thrown in a play, from the mount on and without its times. */
const visibleIn = ({ entries }: OwnerTrace, ignored: readonly string[]): Seen[] =>
  entries.flatMap((entry): Seen[] => {
    if (entry.kind === 'error') return [{ what: `throws ${entry.message}`, leaves: {} }];
    const isSeen = isEffect(entry) && !entry.sink.split('.').some((name) => ignored.includes(name));
    return isSeen ? [{ what: `${entry.kind} ${entry.sink}`, leaves: entry.value.leaves }] : [];
  });

/**
 * Whether the edited owner does what the old one does in two plays of the same steps. A value on which those two
 * disagree, such as a timer's handle or the time, is not compared. Writes to the `ignored` names are left out.
 */
export function doesTheSame(
  edited: OwnerTrace,
  plays: readonly [OwnerTrace, OwnerTrace],
  ignored: readonly string[],
): boolean {
  const [now, old, again] = [
    visibleIn(edited, ignored),
    visibleIn(plays[0], ignored),
    visibleIn(plays[1], ignored),
  ];
  return (
    now.length === old.length &&
    old.every(({ what, leaves }, index) => {
      const [own, other] = [now[index] as Seen, again[index]?.leaves ?? leaves];
      const isKept = (path: string): boolean =>
        own.leaves[path] === leaves[path] || other[path] !== leaves[path];
      return own.what === what && Object.keys({ ...leaves, ...own.leaves }).every(isKept);
    })
  );
}

const errorsIn = ({ entries }: OwnerTrace): string[] =>
  entries.flatMap((entry) => (entry.kind === 'error' ? entry.message : []));

/** The witness, played on the edited owner, throws nothing new, and ends as the twin of the finding does. */
export function passesWitness({ trace, twin, effects = [] }: RunViolation, mended: OwnerTrace): boolean {
  const endOf = (each: OwnerTrace, target: string): string | undefined => {
    const last = lastTo(each, target);
    return last && effectText(last);
  };
  const known = [trace, twin?.trace ?? trace].flatMap(errorsIn);
  return (
    (mended.isWhole || !trace.isWhole) &&
    errorsIn(mended).every((message) => known.includes(message)) &&
    (!twin || effects.map(targetOf).every((target) => endOf(mended, target) === endOf(twin.trace, target)))
  );
}
