import type { Stub } from './stub.js';

export type AnyFunction = (...args: unknown[]) => unknown;

/** By the proxy that the owner's code holds. */
export const STUBS = new WeakMap<object, Stub>();

export const stubOf = (value: unknown): Stub | undefined =>
  typeof value === 'function' ? STUBS.get(value) : undefined;

/** A real function, of the owner's or of a library's. */
export const isOwnFunction = (value: unknown): value is AnyFunction =>
  typeof value === 'function' && !stubOf(value);
