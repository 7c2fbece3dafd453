import { isCall, type Schedule } from '../../spec/schedule/schedule.js';
import type { NamedTrace } from '../results.js';
import type { Aspect } from './aspects.js';
import { MARK_SEPARATOR, type Outcome } from './outcome.js';

// Differences that do not show in the runs.

/** A way in which two outcomes with the same runs may differ. */
export interface Effect {
  readonly id: string;
  readonly title: string;
  readonly trait?: string;
  differs(one: Outcome, other: Outcome): boolean;
  /** What each of the two does, as predicates, and when. */
  describe(schedule: Schedule, one: Outcome, other: Outcome): { says: [string, string]; at: number };
  notes(schedule: Schedule, outcome: Outcome): NonNullable<NamedTrace['notes']>;
}

const lastMoment = ({ events }: Schedule, { invocations }: Outcome): number =>
  Math.max(events.at(-1)?.at ?? 0, invocations.at(-1)?.at ?? 0);

function ofMarks(id: string, title: string, pattern: RegExp): Effect {
  const own = ({ marks }: Outcome): string =>
    marks
      .split(MARK_SEPARATOR)
      .filter((mark) => pattern.test(mark))
      .join(' and ');
  return {
    id,
    title,
    differs: (one, other) => one.marks !== other.marks && own(one) !== own(other),
    describe: (schedule, one, other) => ({ says: [own(one), own(other)], at: lastMoment(schedule, one) }),
    notes: (schedule, outcome) =>
      own(outcome) ? [{ at: lastMoment(schedule, outcome), label: own(outcome) }] : [],
  };
}

export const MARKED_EFFECTS: readonly Effect[] = [
  ofMarks('error', 'Whether it throws', /^(throws|refuses)/),
  ofMarks('arguments', 'Whether the arguments are passed on', /^changes/),
  ofMarks('fallback', 'Which calls go to the fallback', /^falls/),
  ofMarks('timers', 'Whether a timer is left', /^leaves/),
];

/** Times, then calls, then `end`. Not `localeCompare`, whose first call takes 15 ms to load its tables. */
function bySubject(one: string, other: string): number {
  const kindOf = (subject: string): number => '@#e'.indexOf(subject.charAt(0));
  return kindOf(one) - kindOf(other) || Number(one.slice(1)) - Number(other.slice(1));
}

export function effectOf(aspect: Aspect): Effect {
  const wordsOf = (outcome: Outcome): string[] => outcome.notes(aspect).split(' ').filter(Boolean);
  const partsOf = (word: string): [subject: string, value: string] => word.split('=') as [string, string];
  function momentOf(subject: string, schedule: Schedule, outcome: Outcome): number {
    if (subject.startsWith('@')) return Number(subject.slice(1));
    return schedule.events.filter(isCall)[Number(subject.slice(1)) - 1]?.at ?? lastMoment(schedule, outcome);
  }
  return {
    id: aspect.id,
    title: aspect.title,
    trait: aspect.trait,
    differs: (one, other) => one.notes(aspect) !== other.notes(aspect),
    describe(schedule, one, other) {
      const [mine, theirs] = [wordsOf(one), wordsOf(other)];
      const index = [...mine, ''].findIndex((word, position) => word !== theirs[position]);
      const [subject = ''] = [mine[index], theirs[index]]
        .flatMap((word) => (word ? partsOf(word)[0] : []))
        .sort(
          (first, second) =>
            momentOf(first, schedule, one) - momentOf(second, schedule, one) || bySubject(first, second),
        );
      const say = (words: string[]): string => {
        const word = words[index];
        const isOwn = word !== undefined && partsOf(word)[0] === subject;
        return aspect.say(subject, isOwn ? partsOf(word)[1] : undefined);
      };
      return { says: [say(mine), say(theirs)], at: momentOf(subject, schedule, one) };
    },
    notes: (schedule, outcome) =>
      wordsOf(outcome)
        .map(partsOf)
        .map(([subject, label]) => ({ at: momentOf(subject, schedule, outcome), label })),
  };
}
