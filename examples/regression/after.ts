import { throttle as before } from './before.js';

/** A "harmless" edit: without a trailing edge, the window is now one millisecond longer. */
export function throttle<Args extends unknown[]>(
  callback: (...args: Args) => void,
  wait: number,
  { trailing = true } = {},
) {
  return before(callback, trailing || wait === 0 ? wait : wait + 1, { trailing });
}
