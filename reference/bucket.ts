import type { Callback } from './types.js';

/** Runs a call if it finds a token. The bucket starts with `limit` tokens, holds no more, and earns that many per `wait`. */
export function bucket<This, Args extends unknown[]>(
  callback: Callback<This, Args, unknown>,
  limit: number,
  wait: number,
): Callback<This, Args, void> {
  // A token is `wait` credits and a millisecond earns `limit`, so that a rate such as 3 per 100 ms is not rounded.
  const capacity = limit * wait;
  let credits = capacity;
  let countedAt = performance.now();
  return function (...args) {
    const now = performance.now();
    credits = Math.min(capacity, credits + (now - countedAt) * limit);
    countedAt = now;
    if (credits < wait) return;
    credits -= wait;
    callback.apply(this, args);
  };
}
