import { debounce as debounceCore } from '../debounce.js';
import { throttle as throttleCore } from '../throttle.js';
import type { Callback, Limited, ThrottleOptions } from '../types.js';

type Cancellable<This, Args extends unknown[], Result> = Callback<This, Args, Result | undefined> & {
  cancel(): void;
};

function withoutFlush<This, Args extends unknown[], Result>(
  limited: Limited<This, Args, Result>,
): Cancellable<This, Args, Result> {
  function wrapper(this: This, ...args: Args): Result | undefined {
    return limited.apply(this, args);
  }
  return Object.assign(wrapper, { cancel: limited.cancel });
}

export function throttle<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result>,
  wait: number,
  options?: ThrottleOptions,
): Cancellable<This, Args, Result> {
  return withoutFlush(throttleCore(callback, wait, options));
}

export function debounce<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result>,
  wait: number,
  immediate = false,
): Cancellable<This, Args, Result> {
  return withoutFlush(debounceCore(callback, wait, { leading: immediate, trailing: !immediate }));
}
