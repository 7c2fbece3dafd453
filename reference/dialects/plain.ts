import { debounce } from '../debounce.js';
import { throttle } from '../throttle.js';
import type { Callback } from '../types.js';

type Dialect<Rest extends unknown[]> = <This, Args extends unknown[]>(
  callback: Callback<This, Args, unknown>,
  ...rest: Rest
) => Callback<This, Args, void>;

/** The same wrapper with no methods and no result. */
export function bare<This, Args extends unknown[]>(
  wrapper: Callback<This, Args, unknown>,
): Callback<This, Args, void> {
  return function (...args) {
    wrapper.apply(this, args);
  };
}

export const leadingOnly: Dialect<[wait: number]> = (callback, wait) =>
  bare(throttle(callback, wait, { trailing: false }));

export const leadingTrailing: Dialect<[wait: number]> = (callback, wait) => bare(throttle(callback, wait));

export const trailingOnly: Dialect<[wait: number]> = (callback, wait) =>
  bare(throttle(callback, wait, { leading: false }));

export const reno: Dialect<[wait?: number]> = (callback, wait = 50) => leadingTrailing(callback, wait);

export const quietPeriod: Dialect<[wait: number, leading?: boolean]> = (callback, wait, leading) =>
  bare(debounce(callback, wait, { leading }));
