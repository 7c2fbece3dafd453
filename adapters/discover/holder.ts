import type { Wrapper } from '../adapter.js';

// A holder is what a helper returns in place of the function: `[throttled, cancel]` or `{ run, cancel }`.

/** The key under which a holder keeps each function. */
export type Members = { readonly call: string; readonly cancel?: string; readonly flush?: string };

type Holder = Record<string, (...args: unknown[]) => unknown>;

const METHODS = ['call', 'cancel', 'clear', 'flush'];
const CANCEL = /^(cancel|clear)$/;
const FLUSH = /^flush$/;
const NOT_THE_CALL = /^(cancel|clear|flush|reset|stop|dispose|destroy|pending|is[A-Z])/;

/** In an array the first entry. In an object `call`, or else the only function that is no control. */
function callKey(keys: readonly string[], isTuple: boolean): string | undefined {
  if (isTuple) return keys.includes('0') ? '0' : undefined;
  if (keys.includes('call')) return 'call';
  const candidates = keys.filter((key) => !NOT_THE_CALL.test(key));
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** A control goes by its name alone: to take a flush for a cancel would be to accuse sound code. */
export function membersOf(returned: unknown): Members | undefined {
  if (typeof returned !== 'object' || returned === null) return undefined;
  const holder = returned as Holder;
  const isTuple = Array.isArray(returned);
  // The fields of an instance are its private state, and one of them may be the callback itself.
  const isInstance = !isTuple && ![Object.prototype, null].includes(Object.getPrototypeOf(holder));
  const keys = (isInstance ? METHODS : Object.keys(holder)).filter(
    (key) => typeof holder[key] === 'function',
  );
  const named = (pattern: RegExp): string | undefined =>
    keys.find((key) => pattern.test(isTuple ? (holder[key]?.name ?? '') : key));
  const call = callKey(keys, isTuple);
  return call === undefined ? undefined : { call, cancel: named(CANCEL), flush: named(FLUSH) };
}

export function unpack(returned: Wrapper): Wrapper {
  const members = membersOf(returned);
  if (!members) return returned;
  const holder = returned as unknown as Holder;
  const bound = (key: string | undefined): Holder[string] | undefined =>
    key === undefined ? undefined : holder[key]?.bind(holder);
  return { call: bound(members.call), cancel: bound(members.cancel), flush: bound(members.flush) } as Wrapper;
}

/** How a user would write the call: `[0]` or `.run`. */
export const accessorOf = ({ call }: Members): string => (call === '0' ? '[0]' : `.${call}`);
