import type { Contract } from '../../spec/contract.js';
import { type FunctionFacts, type Parameter, readFunction } from './parameters.js';
import { arityOfType } from './types.js';

/** A schedule's call passes five arguments, so a wrapper that declares five or more cuts none off. */
const ALL = 5;

/** How many arguments the callback takes by its type or its JSDoc type, if that is fixed. */
export const typedArity = (
  callback: Parameter | undefined,
  { comment = '' }: FunctionFacts,
): number | undefined =>
  arityOfType(callback?.type) ?? (/@param\s*\{\s*(\(\)\s*=>|function\(\))/.test(comment) ? 0 : undefined);

/** How many arguments a wrapper is written to take, if that is fixed. `typed` is the callback's `typedArity`. */
export function readArity(wrapper: unknown, typed?: number): Contract['arity'] {
  const { parameters, isOpen, text } = readFunction(wrapper);
  // `arguments` inside `setTimeout(function () {})` is the wrong one, but shows that all were meant to pass.
  if (isOpen || /\barguments\b/.test(text) || parameters.length >= ALL) return undefined;
  return { count: parameters.length, isTyped: typed !== undefined && typed <= parameters.length };
}
