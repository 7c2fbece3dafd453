import { type Meter, readingsOf, type Shape } from './meters.js';

/** A limit, and how many milliseconds early a run may be. */
export interface Bound {
  readonly wait: number;
  readonly limit: number;
  readonly tolerance: number;
}

function firstTooEarly(times: readonly number[], meter: Meter, tolerance: number): number {
  for (const [index, at] of times.entries()) {
    // Half a millisecond absorbs the rounding of a rate such as 3 per 100 ms.
    if (at + tolerance + 0.5 < meter.turn()) return index;
    meter.take(at);
  }
  return times.length;
}

/** Any windows from creation on will do that last at least `wait` and hold at most `limit` runs each. */
function firstBeyondWindows(times: readonly number[], { wait, limit, tolerance }: Bound): number {
  // By run: the earliest that a window can start which has this run as its first.
  const starts = [0];
  for (let index = 1; index < times.length; index++) {
    const earliest = Math.min(...starts.slice(-limit));
    const start = Math.max(earliest + wait, (times[index - 1] as number) - tolerance);
    starts.push(start <= (times[index] as number) + tolerance ? start : Number.POSITIVE_INFINITY);
    if (!starts.slice(-limit).some(Number.isFinite)) return index;
  }
  return times.length;
}

/** Even spacing and a sliding window are stricter than both of these, and a weighted window than the first. */
const LOOSEST: readonly Shape[] = ['fixed', 'bucket'];

/**
 * The index of the first of these run times that a limit of this shape rules out, or -1. Where the shape is not known,
 * it is the first that every shape rules out.
 */
export function firstExcess(times: readonly number[], bound: Bound, shape: Shape | undefined): number {
  let latest = 0;
  for (const each of shape ? [shape] : LOOSEST) {
    if (each === 'fixed' || each === 'weighted') latest = Math.max(latest, firstBeyondWindows(times, bound));
    else
      for (const { meter } of readingsOf(each))
        if (latest < times.length)
          latest = Math.max(latest, firstTooEarly(times, meter(bound.wait, bound.limit), bound.tolerance));
    if (latest === times.length) return -1;
  }
  return latest;
}

/** The most of these times, which are in order, that lie less than `span` apart. */
export function mostWithin(times: readonly number[], span: number): number {
  let [most, first] = [0, 0];
  for (const [index, at] of times.entries()) {
    while (first < index && at - (times[first] as number) >= span) first++;
    most = Math.max(most, index - first + 1);
  }
  return most;
}
