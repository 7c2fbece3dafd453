import type { Callback } from './types.js';

/** Runs the first `limit` calls of each window. A call that finds no window open opens one. */
export function quota<This, Args extends unknown[]>(
  callback: Callback<This, Args, unknown>,
  limit: number,
  wait: number,
): Callback<This, Args, void> {
  let windowEnd = Number.NEGATIVE_INFINITY;
  let used = 0;
  return function (...args) {
    const now = performance.now();
    if (now >= windowEnd) {
      windowEnd = now + wait;
      used = 0;
    }
    if (used++ < limit) callback.apply(this, args);
  };
}
