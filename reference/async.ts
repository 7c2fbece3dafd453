import { debounce } from './debounce.js';
import { requireFunction } from './inputs.js';
import { throttle } from './throttle.js';
import type { AsyncLimited, Callback, DebounceOptions, Limited, ThrottleOptions } from './types.js';

type Task = () => unknown;
type Settle<Result> = (outcome: Promise<Result>) => void;

const aborted = (reason: string): Error => Object.assign(new Error(reason), { name: 'AbortError' });

/** Timing is that of `limit`. Runs may overlap, so a slow one never holds back a newer call. */
function promising<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result | PromiseLike<Result>>,
  limit: (run: (task: Task) => void) => Limited<unknown, [Task], void>,
  signal: AbortSignal | undefined,
): AsyncLimited<This, Args, Result> {
  requireFunction(callback);
  let waiting: Settle<Result>[] = [];
  let latest: Promise<Result> | undefined;

  function settleWaiting(outcome: () => Promise<Result>): void {
    const settlers = waiting;
    waiting = [];
    if (settlers.length === 0) return;
    const promise = outcome();
    for (const settle of settlers) settle(promise);
  }

  const limited = limit((task) =>
    settleWaiting(() => {
      // The promise exists before the callback runs: a call that it makes may be dropped, and share it.
      let finish: Settle<Result> = () => undefined;
      const own = new Promise<Result>((resolve) => {
        finish = resolve;
      });
      latest = own;
      finish((async () => task() as Result)());
      return own;
    }),
  );

  function cancel(): void {
    limited.cancel();
    settleWaiting(() => Promise.reject(signal?.reason ?? aborted('The call was cancelled')));
  }

  function call(this: This, ...args: Args): Promise<Result> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    return new Promise((resolve) => {
      waiting.push(resolve);
      limited(() => callback.apply(this, args));
      // With the trailing edge off, a dropped call shares the run before it.
      if (!limited.pending()) settleWaiting(() => latest ?? Promise.reject(aborted('Both edges are off')));
    });
  }

  signal?.addEventListener('abort', cancel, { once: true });
  return Object.assign(call, { cancel, flush: limited.flush, pending: limited.pending });
}

/** `throttle` for a callback whose callers await its result. */
export function asyncThrottle<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result | PromiseLike<Result>>,
  wait: number,
  options?: ThrottleOptions | null,
): AsyncLimited<This, Args, Result> {
  return promising(callback, (run) => throttle(run, wait, options), options?.signal);
}

/** `debounce` for a callback whose callers await its result. */
export function asyncDebounce<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result | PromiseLike<Result>>,
  wait: number,
  options?: DebounceOptions | null,
): AsyncLimited<This, Args, Result> {
  return promising(callback, (run) => debounce(run, wait, options), options?.signal);
}
