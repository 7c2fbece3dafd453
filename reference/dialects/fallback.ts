import { throttle } from '../throttle.js';
import type { Callback } from '../types.js';

/** Leading-only. A call that is dropped goes to `fallback` instead. */
export function withFallback<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result>,
  wait: number,
  fallback: Callback<This, Args, Result>,
): Callback<This, Args, Result> {
  const gate = throttle((admit: () => void) => admit(), wait, { trailing: false });
  return function (...args) {
    let chosen = fallback;
    gate(() => {
      chosen = callback;
    });
    return chosen.apply(this, args);
  };
}
