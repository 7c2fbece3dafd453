export function throttle<Args extends unknown[]>(
  callback: (...args: Args) => void,
  wait: number,
  { trailing = true } = {},
) {
  let openAt = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  return function (this: unknown, ...args: Args): void {
    const run = (): void => {
      openAt = performance.now() + wait;
      callback.apply(this, args);
    };
    clearTimeout(timer);
    const now = performance.now();
    if (now >= openAt) run();
    else if (trailing) timer = setTimeout(run, openAt - now);
  };
}
