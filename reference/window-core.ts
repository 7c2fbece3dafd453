import { requireFunction } from './inputs.js';
import type { Timer } from './time.js';
import type { Callback, Limited } from './types.js';

export interface WindowPolicy {
  readonly leading: boolean;
  readonly trailing: boolean;
  /** When the window that follows a run ends. `runs` counts the earlier ones since the last fresh start. */
  readonly afterRun: (now: number, runs: number) => number;
  /** When the window ends that a waiting call opens. */
  readonly afterCall: (now: number) => number;
  /** A call at exactly the end of a window is still inside it. */
  readonly ownsEnd?: boolean;
  readonly cancelKeepsWindow?: boolean;
  readonly signal?: AbortSignal;
}

/**
 * At most one run per window. The monotonic clock decides whether a window is over, so neither a late
 * timer nor a change of the date can hold a call back. A timer exists only while a call is pending.
 */
export function limitByWindow<This, Args extends unknown[], Result>(
  callback: Callback<This, Args, Result>,
  { leading, trailing, afterRun, afterCall, ownsEnd, cancelKeepsWindow, signal }: WindowPolicy,
): Limited<This, Args, Result> {
  requireFunction(callback);
  // Read once: in Node the global is an accessor, and would cost more than the rest of a call.
  const clock = performance;
  let windowEnd = Number.NEGATIVE_INFINITY;
  let runs = 0;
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
    windowEnd = afterRun(clock.now(), runs++);
    result = callback.apply(receiver, args);
  }

  const pending = (): boolean => pendingArgs !== undefined;

  function flush(): Result | undefined {
    if (pending()) run(pendingThis as This, pendingArgs as Args);
    return result;
  }

  function cancel(): void {
    dropPending();
    if (cancelKeepsWindow) return;
    windowEnd = Number.NEGATIVE_INFINITY;
    runs = 0;
  }

  function limited(this: This, ...args: Args): Result | undefined {
    if (signal?.aborted) return result;
    const now = clock.now();
    const isOver = ownsEnd ? now > windowEnd : now >= windowEnd;
    // If the waiting call is overdue, this one runs in its place. Calls that keep the loop busy would never let its timer fire.
    if (isOver && (leading || pending())) {
      run(this, args);
    } else if (trailing) {
      pendingThis = this;
      pendingArgs = args;
      if (timer === undefined) {
        if (isOver) windowEnd = afterCall(now);
        timer = setTimeout(flush, Math.ceil(windowEnd - now));
      }
    }
    return result;
  }

  signal?.addEventListener('abort', cancel, { once: true });
  return Object.assign(limited, { cancel, flush, pending });
}
