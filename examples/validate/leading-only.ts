/** Runs a call if `wait` has passed since the last run, and drops it otherwise. */
export function throttle<Args extends unknown[]>(callback: (...args: Args) => void, wait: number) {
  let lastRun = Number.NEGATIVE_INFINITY;

  return function (this: unknown, ...args: Args): void {
    const now = performance.now();
    if (now - lastRun < wait) return;
    lastRun = now;
    callback.apply(this, args);
  };
}
