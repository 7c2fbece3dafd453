import type { Stub } from './stub.js';

export type AnyFunction = (...args: unknown[]) => unknown;

/** The key under which the proxy that the owner's code holds gives its stub. A WeakMap of them all would slow the collector. */
export const STUB = Symbol('stub');

export function stubOf(value: unknown): Stub | undefined {
  const stub = typeof value === 'function' ? (Reflect.get(value, STUB) as Stub | undefined) : undefined;
  // A class that extends a stub inherits the key.
  return stub?.value === value ? stub : undefined;
}

/** A real function, of the owner's or of a library's. */
export const isOwnFunction = (value: unknown): value is AnyFunction =>
  typeof value === 'function' && !stubOf(value);
