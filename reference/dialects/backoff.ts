import type { Callback, Limited, ThrottleOptions } from '../types.js';
import { limitByWindow } from '../window-core.js';

/** A throttle whose every run takes the next entry of `time` as its wait. The last entry repeats. */
export function backoff<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result>,
  time: number | readonly number[],
  { leading = true, trailing = true }: ThrottleOptions = {},
): Limited<This, Args, Result> {
  const waits = [time].flat();
  const entry = (index: number): number => waits[Math.min(index, waits.length - 1)] as number;
  return limitByWindow(callback, {
    leading,
    trailing,
    afterRun: (now, runs) => now + entry(runs),
    afterCall: (now) => now + entry(0),
  });
}
