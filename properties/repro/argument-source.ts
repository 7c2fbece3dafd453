import { argumentsFor } from '../../adapters/discover/convention/arguments.js';
import type { Convention, Slot } from '../../adapters/discover/convention/convention.js';
import { adapterOptions } from '../../adapters/play/options.js';
import { laneName, type Settings } from '../../spec/schedule/schedule.js';
import { Expression, sourceOf } from '../call-source.js';

export { hasRole, slotsOf } from '../../adapters/discover/convention/convention.js';
export { keepsOneCallback } from '../../adapters/discover/convention/forms/function.js';
export type { Convention, Slot };

/** The source text of what a test supplies. Everything else in a call comes from the schedule. */
export interface Expressions {
  readonly fn?: string;
  readonly value?: string;
  readonly source?: string;
  readonly deps?: string;
  readonly args?: readonly string[];
  readonly fallback?: string;
  readonly signal?: string;
  /** In place of the schedule's number. */
  readonly wait?: string;
  /** Puts a constant into a ref or a store. */
  readonly contain?: (constant: string) => string;
  /** Given each object or function that holds only constants, to name one that must keep its identity. */
  readonly keep?: (source: string, slot: number) => string;
}

const expression = (source: string | undefined): Expression | undefined =>
  source === undefined ? undefined : new Expression(source);

const holdsOnly = (value: unknown, constants: readonly unknown[]): boolean =>
  value instanceof Expression
    ? constants.includes(value)
    : typeof value !== 'object' ||
      value === globalThis ||
      Object.values(value ?? {}).every((each) => holdsOnly(each, constants));

function optionsWith(settings: Settings, lane: number, { wait, fallback, signal }: Expressions): object {
  const extras = { wait: expression(wait), fallback: expression(fallback), signal: expression(signal) };
  return {
    ...adapterOptions(settings, lane),
    ...Object.fromEntries(Object.entries(extras).filter(([, each]) => each)),
  };
}

/** The second argument of an adapter's `create`. */
export const adapterOptionsSource = (
  settings: Settings,
  lane: number,
  given: Expressions,
  hasKeys: boolean,
): string => sourceOf({ ...optionsWith(settings, lane, given), ...(hasKeys && { key: laneName(lane) }) });

/** One argument list of a wrapper. The code that fills it for the player fills it here, with source text for values. */
export function argumentSource(
  slots: readonly Slot[],
  settings: Settings,
  lane: number,
  given: Expressions,
): string {
  const options = { key: laneName(lane), ...optionsWith(settings, lane, given) } as Parameters<
    typeof argumentsFor
  >[1]['options'];
  const values = argumentsFor(slots, {
    options,
    fn: expression(given.fn),
    value: expression(given.value),
    source: expression(given.source),
    deps: given.deps === undefined ? undefined : [expression(given.deps)],
    args: given.args?.map(expression),
    contain: (_, constant) => expression(given.contain?.(sourceOf(constant))),
  });
  return values
    .map((value, index) => {
      const isKept =
        Object(value) === value &&
        holdsOnly(value, [options.signal, options.fallback]) &&
        value !== globalThis &&
        !(value instanceof Expression);
      return isKept && given.keep ? given.keep(sourceOf(value), index) : sourceOf(value);
    })
    .join(', ');
}
