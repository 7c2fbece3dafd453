/** Looks right and passes the usual examples, but has a flaw that `check` finds. */
export function throttle<Args extends unknown[]>(callback: (...args: Args) => void, wait: number) {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastRun = Number.NEGATIVE_INFINITY;

  return function (this: unknown, ...args: Args): void {
    const run = (): void => {
      clearTimeout(timer);
      timer = undefined;
      lastRun = performance.now();
      callback.apply(this, args);
    };
    const remaining = lastRun + wait - performance.now();
    if (remaining <= 0) run();
    else timer ??= setTimeout(run, remaining);
  };
}
