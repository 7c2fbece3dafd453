import type { Callback } from '../types.js';
import * as named from './throttle-debounce.js';

function permanent<This, Args extends unknown[]>(
  wrapper: named.Stoppable<This, Args>,
): named.Stoppable<This, Args> {
  const { cancel } = wrapper;
  return Object.assign(wrapper, { cancel: () => cancel() });
}

export function throttle<This, Args extends unknown[]>(
  delay: number,
  callback: Callback<This, Args, unknown>,
  noTrailing?: boolean,
): named.Stoppable<This, Args> {
  return permanent(named.throttle(delay, callback, { noTrailing }));
}

export function debounce<This, Args extends unknown[]>(
  delay: number,
  callback: Callback<This, Args, unknown>,
  atBegin?: boolean,
): named.Stoppable<This, Args> {
  return permanent(named.debounce(delay, callback, { atBegin }));
}
