import type { RuleViolation } from '../../spec/judge/judge.js';
import { LONGEST_ORDINARY, type Schedule, STANDARD_WAIT, waitsOf } from '../../spec/schedule/schedule.js';

// In a shrunk schedule everything matters, so what is unusual in it points to the cause.

interface Clue {
  readonly fits: (schedule: Schedule, violation: RuleViolation) => boolean;
  readonly cause: string;
}

const has = ({ events }: Schedule, kind: string): boolean => events.some((event) => event.kind === kind);
const isTiming = ({ broken }: RuleViolation): boolean => !broken.independent;
const shortestWait = ({ settings }: Schedule): number => Math.min(...waitsOf(settings.wait));

/** Whether it shows only at a wait of a few milliseconds. */
export const needsShortWait = (schedule: Schedule): boolean =>
  shortestWait(schedule) > 0 && shortestWait(schedule) < STANDARD_WAIT / 2;

const CLUES: readonly Clue[] = [
  {
    fits: ({ events }, violation) => events.length > LONGEST_ORDINARY && isTiming(violation),
    cause: 'It takes this many calls, so something counts them or fills up.',
  },
  {
    fits: ({ events }, violation) => events.some(({ args }) => args === 'same') && isTiming(violation),
    cause: 'A call is compared with the one before, or is known by its arguments.',
  },
  {
    fits: ({ events }) => events.some(({ args }) => args !== undefined),
    cause:
      'The arguments themselves are used to tell whether a call is waiting, or parts of two calls are mixed.',
  },
  {
    fits: ({ events }, { broken }) => events.some(({ falsy }) => falsy) && broken.id !== 'promise-result',
    cause: 'A falsy result is taken for none.',
  },
  {
    fits: (schedule, violation) =>
      shortestWait(schedule) > STANDARD_WAIT && isTiming(violation) && schedule.settings.wait !== 'default',
    cause: 'It takes a long wait, so the wait is capped, or a time overflows.',
  },
  {
    fits: (schedule, violation) =>
      has(schedule, 'cancel') &&
      isTiming(violation) &&
      violation.broken.id !== 'cancel' &&
      violation.broken.id !== 'flush',
    cause: '`cancel` resets only part of the state: a timer id, a flag or a time stays as it was.',
  },
  {
    fits: (schedule, violation) =>
      has(schedule, 'flush') &&
      isTiming(violation) &&
      violation.broken.id !== 'cancel' &&
      violation.broken.id !== 'flush',
    cause: '`flush` resets only part of the state: a timer, a flag or a time stays as it was.',
  },
];

const SHARING = {
  options: 'State is kept on the options object, which both wrappers were given.',
  settings:
    "One wrapper's wait or options are written to something that all share, such as an object of defaults.",
};

/** `own` is the cause that the broken rule gives. */
export function likelyCause(schedule: Schedule, violation: RuleViolation, own: string): string {
  const { rule, broken, variety } = violation;
  if (rule === broken)
    return (
      (variety !== 'crash' && !rule.covers && CLUES.find(({ fits }) => fits(schedule, violation))?.cause) ||
      own
    );
  const { sharedOptions, other } = schedule.settings;
  if (rule.id === 'isolation' && (sharedOptions || other))
    return SHARING[sharedOptions ? 'options' : 'settings'];
  return rule.covers?.[0]?.causes?.[broken.id] ?? rule.causes[0] ?? own;
}
