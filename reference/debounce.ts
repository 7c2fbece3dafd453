import { requireFunction } from './inputs.js';
import { type Timer, toWait } from './time.js';
import type { Callback, DebounceOptions, Limited } from './types.js';

/** Runs `callback` once calls have stopped for `wait` ms. Only the trailing edge is on by default. */
export function debounce<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result>,
  wait: number,
  options?: DebounceOptions | null,
): Limited<This, Args, Result> {
  requireFunction(callback);
  const { leading = false, trailing = true, maxWait = Number.POSITIVE_INFINITY, signal } = options ?? {};
  const clock = performance;
  const quiet = toWait(wait);
  const patience = Math.max(maxWait || 0, quiet);
  let quietAt = Number.NEGATIVE_INFINITY;
  let forcedAt = Number.POSITIVE_INFINITY;
  let timer: Timer | undefined;
  let pendingThis: This | undefined;
  let pendingArgs: Args | undefined;
  let result: Result | undefined;

  function dropPending(): void {
    clearTimeout(timer);
    timer = pendingThis = pendingArgs = undefined;
  }

  // All state is settled before the callback runs, since it may throw or use the wrapper.
  function run(receiver: This, args: Args): void {
    dropPending();
    forcedAt = clock.now() + patience;
    result = callback.apply(receiver, args);
  }

  const pending = (): boolean => pendingArgs !== undefined;

  function flush(): Result | undefined {
    if (pending()) run(pendingThis as This, pendingArgs as Args);
    return result;
  }

  const remaining = (): number => Math.ceil(Math.min(quietAt, forcedAt) - clock.now());

  // Calls only move the deadline. The timer catches up when it fires, which is cheaper than resetting it.
  function onTimer(): void {
    if (remaining() > 0) timer = setTimeout(onTimer, remaining());
    else flush();
  }

  function cancel(): void {
    dropPending();
    quietAt = Number.NEGATIVE_INFINITY;
  }

  function debounced(this: This, ...args: Args): Result | undefined {
    if (signal?.aborted) return result;
    const now = clock.now();
    const startsBurst = now >= quietAt;
    quietAt = now + quiet;
    // Calls that keep the loop busy let no timer fire, so one that finds `maxWait` over does the timer's work.
    const isOverdue = now >= forcedAt && (leading || pending());
    if (isOverdue || (leading && startsBurst)) {
      run(this, args);
    } else if (trailing) {
      if (startsBurst && !pendingArgs) forcedAt = now + patience;
      pendingThis = this;
      pendingArgs = args;
      timer ??= setTimeout(onTimer, remaining());
    }
    return result;
  }

  signal?.addEventListener('abort', cancel, { once: true });
  return Object.assign(debounced, { cancel, flush, pending });
}
