import type { Contract } from '../../../spec/contract.js';
import type { Parameter, Reading } from './parameters.js';
import { readFunction } from './parameters.js';
import { arityOfType } from './types.js';

/** The tokens of a call are five. A wrapper that declares as many passes them all. */
const ALL = 5;

/** How many arguments a wrapper is written to take, if that is fixed. `callback` is the helper's parameter. */
export function readArity(
  wrapper: unknown,
  callback: Parameter | undefined,
  { comment = '' }: Reading,
): Contract['arity'] {
  const { parameters, isOpen, text } = readFunction(wrapper);
  // An `arguments` in an inner function is a slip, but shows what was meant.
  if (isOpen || /\barguments\b/.test(text) || parameters.length >= ALL) return undefined;
  const count = parameters.length;
  const typed =
    arityOfType(callback?.type) ?? (/@param\s*\{\s*(\(\)\s*=>|function\(\))/.test(comment) ? 0 : undefined);
  return { count, isTyped: typed !== undefined && typed <= count };
}
