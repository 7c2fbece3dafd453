export function debounceAsync<Args extends unknown[], Result>(
  callback: (...args: Args) => Promise<Result>,
  wait: number,
): (...args: Args) => Promise<Result> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting: ((outcome: Promise<Result>) => void)[] = [];
  return (...args) =>
    new Promise((resolve) => {
      waiting.push(resolve);
      clearTimeout(timer);
      timer = setTimeout(() => {
        const callers = waiting;
        waiting = [];
        const outcome = (async () => callback(...args))();
        for (const settle of callers) settle(outcome);
      }, wait);
    });
}
