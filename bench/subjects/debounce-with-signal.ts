import { setTimeout as sleep } from 'node:timers/promises';

/** Every call but the last ends in an abort, and Node makes an error for each. */
export function debounce<Args extends unknown[]>(
  callback: (...args: Args) => void,
  wait: number,
): ((...args: Args) => void) & { cancel(): void } {
  let controller: AbortController | undefined;
  const cancel = (): void => controller?.abort();
  function debounced(...args: Args): void {
    cancel();
    controller = new AbortController();
    sleep(wait, undefined, { signal: controller.signal }).then(
      () => callback(...args),
      () => undefined,
    );
  }
  return Object.assign(debounced, { cancel });
}
