import { type AnyFunction, isOwnFunction } from './stubs/registry.js';

/** Functions under these keys give data or markup, and are no events. */
const NO_EVENT = /^[A-Z]|^(queryFn|mutationFn|select|selector|render\w*|component|get[A-Z]\w*)$/;
const MOST_DEPTH = 2;

/** The owner's functions in a value, each with the key that it has there. */
export function functionsIn(value: unknown, key = '', depth = 0): [key: string, handler: AnyFunction][] {
  if (isOwnFunction(value)) return [[key, value]];
  const isPlain = Array.isArray(value) || (value && Object.getPrototypeOf(value) === Object.prototype);
  if (!isPlain || depth >= MOST_DEPTH || Object.hasOwn(value as object, 'props')) return [];
  return Object.entries(Object.getOwnPropertyDescriptors(value)).flatMap(([name, { value: part }]) =>
    NO_EVENT.test(name) ? [] : functionsIn(part, Array.isArray(value) ? key : name, depth + 1),
  );
}
