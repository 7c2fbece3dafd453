import type { Observation } from '../judge/observation.js';
import { callbackThrow, flushCall, flushResult, receiver, returns, timerRef } from './effects.js';
import { atUnmount, changedWait, completion, identity, mount } from './lifetime.js';
import { overLimit, peak, windows } from './limits.js';
import { cancelledPromise, overlap, promised, supersededPromise } from './promises.js';
import { afterCancel, boundary, leadingCall, shortMaxWait, timer, windowStart } from './timing.js';
import type { Trait } from './trait.js';

export const TRAITS: readonly Trait[] = [
  leadingCall,
  boundary,
  timer,
  afterCancel,
  returns,
  receiver,
  windowStart,
  windows,
  overLimit,
  peak,
  shortMaxWait,
  flushResult,
  flushCall,
  callbackThrow,
  timerRef,
  promised,
  supersededPromise,
  cancelledPromise,
  overlap,
  mount,
  changedWait,
  atUnmount,
  identity,
  completion,
];

export function describeTrait(id: string, value: string): string {
  return TRAITS.find((trait) => trait.id === id)?.values[value] ?? `has ${id} ${value}`;
}

/** For sentences that also hold users' text, where backticks mark nothing. */
export const plainTrait = (id: string, value: string): string => describeTrait(id, value).replaceAll('`', '');

/** For each trait, a schedule that shows it. */
export type Evidence = Readonly<Record<string, Observation & { readonly schedule: string }>>;
