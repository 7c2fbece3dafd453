import type { Delivery } from '../../spec/judge/trace.js';
import { conditionOf } from '../../spec/schedule/conditions.js';
import { hasForm, LONGEST_ORDINARY, type Schedule, waitsOf } from '../../spec/schedule/schedule.js';
import type { Divergence } from '../results.js';
import { HOUR } from '../search/space.js';
import { firstDifference, type Outcome } from './outcome.js';

/** The titles of the causes under which divergences are grouped, in the order of a report. */
export const CAUSES = {
  broken: 'The second is broken',
  defaults: 'They are different kinds of function by default',
  meaning: 'The same option chooses other edges',
  'ignored-option': 'The second ignores an option',
  unsupported: 'A recorded option or method is no longer supported',
  'first-run': 'The first run',
  'after-trailing-run': 'A call soon after a trailing run',
  boundary: 'A call at exactly the wait',
  'which-call': 'Which call a run delivers',
  dropped: 'Whether a call runs at all',
  timing: 'When a call runs',
  arguments: 'Calls with no, falsy or repeated arguments',
  long: 'A long burst or lifetime',
  'long-wait': 'A very long wait',
  cancel: 'What follows cancel',
  flush: 'What flush does, and what follows it',
  abort: 'What follows an abort',
  unmount: 'What follows an unmount',
  end: 'The end of the stream',
  rerender: 'A render',
  'strict-mode': 'StrictMode',
  'latest-callback': 'A new callback on each render',
  'new-deps': 'A dependency list that changes',
  'mount-call': 'A call from a mount effect',
  'new-wait': 'A wait that changes',
  paused: 'A pause',
  'new-limit': 'New settings in mid-run',
  'in-flight': 'A call while the callback is still running',
  rejection: 'A callback that rejects',
  'undefined-option': 'An option set to undefined',
  'short-max-wait': 'A maxWait below the wait, or of 0',
  'odd-value': 'A value that returns, or is null, undefined or a function',
  'no-wait': 'No wait at all',
  'zero-wait': 'A wait of 0',
  isolation: 'Two wrappers at once',
  reentrancy: 'A callback that uses its own wrapper',
  exceptions: 'A callback that throws',
  'late-timers': 'Late timers',
  'clock-jump': 'A change of the wall clock',
} as const;

export type Cause = keyof typeof CAUSES;

/** The earlier of the two invocations at which they part. */
export function partingRun(one: Outcome, other: Outcome, index = firstDifference(one, other)): Delivery {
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

const CONTROLS = ['end', 'unmount', 'abort', 'cancel', 'flush'] as const;

const controlIn = ({ events }: Schedule): Cause | undefined =>
  CONTROLS.find((kind) => events.some((event) => event.kind === kind));

export function needsOf(schedule: Schedule): NonNullable<Divergence['needs']> {
  if (conditionOf(schedule) || schedule.events.some(({ kind }) => kind === 'collect')) return 'condition';
  return controlIn(schedule) ? 'controls' : 'calls';
}

/** Undefined if the runs agree. It names the true cause only for a shrunk schedule, where every event matters. */
export function causeOf(schedule: Schedule, one: Outcome, other: Outcome): Cause | undefined {
  const index = firstDifference(one, other);
  if (index < 0) return undefined;
  const { settings, events } = schedule;
  const special = conditionOf(schedule) ?? controlIn(schedule);
  if (special) return special;
  if (events.length > LONGEST_ORDINARY) return 'long';
  if (events.some(hasForm)) return 'arguments';
  return settings.wait === HOUR ? 'long-wait' : timingCause(schedule, one, other, index);
}

function fateOf({ invocations }: Outcome, call: number, subject: string): string {
  const times = invocations
    .filter((run) => run.call === call)
    .map(({ at }) => at)
    .slice(0, 5);
  return times.length > 0 ? `runs ${subject} at ${times.join(' and ')} ms` : `never runs ${subject}`;
}

/** For outcomes whose runs differ. */
export function describeDifference(
  names: readonly [string, string],
  one: Outcome,
  other: Outcome,
): { sentence: string; at: number } {
  const [first, second] = names;
  const index = firstDifference(one, other);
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
