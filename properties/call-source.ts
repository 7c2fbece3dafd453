import type { AdapterOptions } from '../adapters/adapter.js';
import { argumentsFor } from '../adapters/discover/convention/arguments.js';
import { type Convention, listsOf, mapSlots, type Slot } from '../adapters/discover/convention/convention.js';
import { formatPath } from '../adapters/discover/convention/notation.js';

// Calls and their arguments as source text: for a written test, and for advice that a user can paste.

/** Stands in an argument list for code that is printed as it is. */
export class Expression {
  constructor(readonly source: string) {}
}

export const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

/** A string literal, in the single quotes that the rest of a test has. */
export const quoted = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;

export function sourceOf(value: unknown): string {
  if (value instanceof Expression) return value.source;
  if (value === globalThis) return 'globalThis';
  if (typeof value === 'string') return quoted(value);
  // The only functions in a call are a getter of a constant and a handler that does nothing.
  if (typeof value === 'function') return `() => ${sourceOf(value())}`;
  if (Array.isArray(value)) return `[${Array.from(value, sourceOf).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).map(([key, inner]) => {
    const source = sourceOf(inner);
    return source === key && isIdentifier(key) ? key : `${isIdentifier(key) ? key : quoted(key)}: ${source}`;
  });
  return entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`;
}

/** The call of `name` that makes a wrapper. It is filled by the code that filled it for the search, with `texts` in place of values. */
export function callSource(
  name: string,
  convention: Convention,
  options: AdapterOptions,
  texts: Partial<Record<Slot['role'], string>>,
): string {
  const planted = mapSlots(convention, (slot) => {
    const text = texts[slot.role];
    return text === undefined ? slot : { ...slot, container: undefined, plant: () => new Expression(text) };
  });
  const lists = listsOf(planted).map(
    (slots) => `(${argumentsFor(slots, { options, fn: undefined }).map(sourceOf).join(', ')})`,
  );
  const { isNew, each, members, via = each ? members.main : '' } = convention;
  return `${isNew ? 'new ' : ''}${name}${lists.join(formatPath(via))}${each ? '' : formatPath(members.main)}`;
}
