import { toWait } from './time.js';
import type { Callback, Limited, ThrottleOptions } from './types.js';
import { limitByWindow } from './window-core.js';

/** Runs `callback` at most once per `wait` ms. Both edges are on by default. */
export function throttle<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result>,
  wait: number,
  options?: ThrottleOptions | null,
): Limited<This, Args, Result> {
  const { leading = true, trailing = true, signal } = options ?? {};
  const span = toWait(wait);
  return limitByWindow(callback, {
    leading,
    trailing,
    signal,
    // Without a leading edge every call waits a whole window of its own, which keeps runs apart already.
    afterRun: (now) => (leading ? now + span : now),
    afterCall: (now) => now + span,
  });
}
