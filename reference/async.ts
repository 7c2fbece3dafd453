import { debounce } from './debounce.js';
import { requireFunction } from './inputs.js';
import { throttle } from './throttle.js';
import type { AsyncLimited, Callback, DebounceOptions, Limited, ThrottleOptions } from './types.js';

type Task = () => unknown;
type Settle<Result> = (outcome: Promise<Result>) => void;

/** The promise of a call, before its outcome is known. */
interface Deferred<Result> {
  readonly promise: Promise<Result>;
  readonly settle: Settle<Result>;
}

function defer<Result>(): Deferred<Result> {
  let settle: Settle<Result> = () => undefined;
  const promise = new Promise<Result>((resolve) => {
    settle = resolve;
  });
  return { promise, settle };
}

/** Rejects a call that will not run. That is no error for a caller who never awaits it, so it counts as handled. */
function refuse<Result>({ promise, settle }: Deferred<Result>, reason: unknown): void {
  promise.catch(() => undefined);
  settle(Promise.reject(reason));
}

const aborted = (reason: string): Error => Object.assign(new Error(reason), { name: 'AbortError' });

/** Timing is that of `limit`. Runs may overlap, so a slow one never holds back a newer call. */
function promising<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result | PromiseLike<Result>>,
  limit: (run: (task: Task) => void) => Limited<unknown, [Task], void>,
  signal: AbortSignal | undefined,
): AsyncLimited<This, Args, Result> {
  requireFunction(callback);
  const waiting: Deferred<Result>[] = [];
  let latest: Promise<Result> | undefined;

  const limited = limit((task) => {
    // The promise exists before the callback runs: a call that it makes may be dropped, and share it.
    const run = defer<Result>();
    latest = run.promise;
    for (const { settle } of waiting.splice(0)) settle(run.promise);
    run.settle((async () => task() as Result)());
  });

  function cancel(): void {
    limited.cancel();
    for (const call of waiting.splice(0)) refuse(call, signal?.reason ?? aborted('The call was cancelled'));
  }

  function flush(): Promise<Result | undefined> {
    limited.flush();
    // The callers' promises follow this one, so its rejection is theirs to handle if nobody awaits the flush.
    return latest ?? Promise.resolve(undefined);
  }

  function call(this: This, ...args: Args): Promise<Result> {
    const own = defer<Result>();
    if (signal?.aborted) {
      refuse(own, signal.reason);
      return own.promise;
    }
    waiting.push(own);
    limited(() => callback.apply(this, args));
    // With the trailing edge off, a dropped call shares the run before it.
    for (const dropped of limited.pending() ? [] : waiting.splice(0)) {
      if (latest) dropped.settle(latest);
      else refuse(dropped, aborted('Both edges are off'));
    }
    return own.promise;
  }

  signal?.addEventListener('abort', cancel, { once: true });
  return Object.assign(call, { cancel, flush, pending: limited.pending });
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
