import type { Delivery } from '../../spec/judge/trace.js';
import { conditionOf } from '../../spec/schedule/conditions.js';
import { type Schedule, waitsOf } from '../../spec/schedule/schedule.js';
import { firstDifference, MARK_SEPARATOR, type Outcome } from './outcome.js';

/** The titles of the causes under which divergences are grouped, in the order of a report. */
export const CAUSES = {
  defaults: 'They are different kinds of function by default',
  meaning: 'The same option chooses other edges',
  unsupported: 'A recorded option or method is no longer supported',
  'first-run': 'The first run',
  'after-trailing-run': 'A call soon after a trailing run',
  boundary: 'A call at exactly the wait',
  'which-call': 'Which call a run delivers',
  dropped: 'Whether a call runs at all',
  timing: 'When a call runs',
  cancel: 'What follows cancel',
  flush: 'What flush does, and what follows it',
  'zero-wait': 'A wait of 0',
  isolation: 'Two wrappers at once',
  reentrancy: 'A callback that uses its own wrapper',
  exceptions: 'A callback that throws',
  'late-timers': 'Late timers',
  'clock-jump': 'A change of the wall clock',
  effects: 'Timers left, errors and arguments',
} as const;

export type Cause = keyof typeof CAUSES;

/** The earlier of the two invocations at which they part. */
function partingRun(one: Outcome, other: Outcome, index: number): Delivery {
  const [mine, theirs] = [one.invocations[index], other.invocations[index]];
  return (mine && (!theirs || mine.at <= theirs.at) ? mine : theirs) as Delivery;
}

function timingCause({ settings, events }: Schedule, one: Outcome, other: Outcome, index: number): Cause {
  const [mine, theirs] = [one.invocations[index], other.invocations[index]];
  const callTimes = events.filter(({ kind }) => kind === 'call').map(({ at }) => at);
  const timeOf = ({ call, at }: Delivery): number => callTimes[(call ?? 0) - 1] ?? at;
  const previous = one.invocations[index - 1];
  const calledAt = timeOf(partingRun(one, other, index));
  const wait = waitsOf(settings.wait)[0] as number;
  if (mine?.at === theirs?.at) return 'which-call';
  if (previous && calledAt - previous.at === wait) return 'boundary';
  if (previous && timeOf(previous) < previous.at && calledAt - previous.at < wait)
    return 'after-trailing-run';
  if (callTimes.includes(calledAt - wait)) return 'boundary';
  if (!previous) return 'first-run';
  return mine && theirs ? 'timing' : 'dropped';
}

/** Undefined if they agree. It names the true cause only for a shrunk schedule, where every event matters. */
export function causeOf(schedule: Schedule, one: Outcome, other: Outcome): Cause | undefined {
  const index = firstDifference(one, other);
  if (index < 0) return one.marks === other.marks ? undefined : 'effects';
  const condition = conditionOf(schedule);
  if (condition) return condition;
  if (schedule.events.some(({ kind }) => kind === 'cancel')) return 'cancel';
  if (schedule.events.some(({ kind }) => kind === 'flush')) return 'flush';
  return timingCause(schedule, one, other, index);
}

function fateOf({ invocations }: Outcome, call: number, subject: string): string {
  const times = invocations.filter((run) => run.call === call).map(({ at }) => at);
  return times.length > 0 ? `runs ${subject} at ${times.join(' and ')} ms` : `never runs ${subject}`;
}

function marksOnlyIn(one: Outcome, other: Outcome): string {
  const theirs = other.marks.split(MARK_SEPARATOR);
  return one.marks
    .split(MARK_SEPARATOR)
    .filter((mark) => !theirs.includes(mark))
    .join(' and ');
}

export function describeDifference(
  names: readonly [string, string],
  one: Outcome,
  other: Outcome,
): { sentence: string; at: number } {
  const [first, second] = names;
  const index = firstDifference(one, other);
  if (index < 0) {
    const [mine, theirs] = [marksOnlyIn(one, other), marksOnlyIn(other, one)];
    const sentence = mine
      ? `${first} ${mine}; ${second} ${theirs || 'does not'}.`
      : `${second} ${theirs}; ${first} does not.`;
    return { sentence, at: one.invocations.at(-1)?.at ?? 0 };
  }
  const { at, call } = partingRun(one, other, index);
  const [mine, theirs] = [one.invocations[index], other.invocations[index]];
  if (mine?.at === theirs?.at)
    return {
      sentence: `At ${at} ms ${first} runs call #${mine?.call}; ${second} runs call #${theirs?.call}.`,
      at,
    };
  if (call === null) {
    const [runs, rests] = mine?.at === at ? names : [second, first];
    return {
      sentence: `At ${at} ms ${runs} runs the callback, without any call's arguments; ${rests} does not run it.`,
      at,
    };
  }
  return {
    sentence: `${first} ${fateOf(one, call, `call #${call}`)}; ${second} ${fateOf(other, call, 'it')}.`,
    at,
  };
}
