import { debounce as debounceCore } from '../debounce.js';
import type { Callback, Limited } from '../types.js';
import { limitByWindow } from '../window-core.js';

interface Options {
  readonly noLeading?: boolean;
  readonly noTrailing?: boolean;
  readonly debounceMode?: boolean;
}

export type Stoppable<This, Args extends unknown[]> = Callback<This, Args, void> & {
  cancel(options?: { upcomingOnly?: boolean }): void;
};

function stoppable<This, Args extends unknown[]>(
  limited: Limited<This, Args, unknown>,
): Stoppable<This, Args> {
  let isStopped = false;
  function wrapper(this: This, ...args: Args): void {
    if (!isStopped) limited.apply(this, args);
  }
  function cancel({ upcomingOnly = false } = {}): void {
    limited.cancel();
    isStopped ||= !upcomingOnly;
  }
  return Object.assign(wrapper, { cancel });
}

export function debounce<This, Args extends unknown[]>(
  delay: number,
  callback: Callback<This, Args, unknown>,
  { atBegin = false } = {},
): Stoppable<This, Args> {
  return stoppable(debounceCore(callback, delay, { leading: atBegin, trailing: !atBegin }));
}

export function throttle<This, Args extends unknown[]>(
  delay: number,
  callback: Callback<This, Args, unknown>,
  { noLeading, noTrailing, debounceMode }: Options = {},
): Stoppable<This, Args> {
  if (debounceMode !== undefined) return debounce(delay, callback, { atBegin: debounceMode });
  const windowEnd = (now: number): number => now + delay;
  return stoppable(
    limitByWindow(callback, {
      leading: !noLeading,
      trailing: !noTrailing,
      afterRun: windowEnd,
      afterCall: windowEnd,
      ownsEnd: delay > 0,
      cancelKeepsWindow: true,
    }),
  );
}
