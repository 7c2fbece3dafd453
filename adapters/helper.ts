import { type AdapterOptions, type Controls, invoke, type Wrapper } from './adapter.js';

/** Someone else's `throttle` or `debounce`, whose parameters are known only at run time. */
export type Helper = (...args: unknown[]) => Wrapper;

/** Leaves out what is undefined, since libraries test options with `in`. */
export function given<T extends object>(options: T): Partial<T> {
  const present: Partial<T> = {};
  for (const name in options) if (options[name] !== undefined) present[name] = options[name];
  return present;
}

export const not = (flag: boolean | undefined): boolean | undefined =>
  flag === undefined ? undefined : !flag;

export function waitArgument({ wait, waits, defaultWait }: AdapterOptions): number | number[] | undefined {
  if (waits) return [...waits];
  return defaultWait ? undefined : wait;
}

export function edgeList(leading: boolean, trailing: boolean): string[] {
  return [...(leading ? ['leading'] : []), ...(trailing ? ['trailing'] : [])];
}

/** The same function with other methods. The original may be frozen or shared, so it is left alone. */
function withControls(wrapper: Wrapper, controls: Controls): Wrapper {
  function forward(this: unknown, ...args: unknown[]): unknown {
    return invoke(wrapper, this, args);
  }
  return Object.assign(forward, controls);
}

/** Some call it `clear`. */
export function withCancel(wrapper: Wrapper): Wrapper {
  if (typeof wrapper !== 'function' || wrapper.cancel) return wrapper;
  const { clear } = wrapper as { clear?: Controls['cancel'] };
  if (typeof clear !== 'function') return wrapper;
  return withControls(wrapper, { cancel: clear.bind(wrapper), flush: wrapper.flush?.bind(wrapper) });
}

/** For a `flush` that is documented to mean something else. */
export function withoutFlush(wrapper: Wrapper): Wrapper {
  return withControls(wrapper, { cancel: wrapper.cancel?.bind(wrapper) });
}
