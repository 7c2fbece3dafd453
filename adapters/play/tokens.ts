import type { ArgumentForm } from '../../spec/schedule/schedule.js';
import { clock } from '../hosts/clock.js';

/** What one call carries. Each is unique, so that whatever the callback gets traces back to its call. */
export interface CallTokens {
  readonly receiver: object;
  readonly args: readonly unknown[];
}

/** The first argument. Many helpers take it for a DOM event. */
class CallMark {
  readonly madeAt = { time: 0 };

  constructor(readonly call: number) {}

  get timeStamp(): number {
    clock.wasUsed = true;
    return this.madeAt.time;
  }

  /** Keeps Vue from putting a proxy in its place when it is stored in a ref. Vue leaves DOM events alone too. */
  get __v_skip(): boolean {
    return true;
  }

  /** Without the time, so that a helper which keys calls by their JSON finds repeated arguments equal. */
  toJSON(): object {
    return clock.allows(3) ? { call: this.call } : { ...this };
  }

  persist(): void {}
  preventDefault(): void {}
  stopPropagation(): void {}
}

// Falsy values in the middle and at the end catch code that filters or trims.
export const argumentsWith = (mark: unknown, call: number): unknown[] => [
  mark,
  `call ${call}`,
  undefined,
  call,
  0,
];

export function freshTokens(call: number): CallTokens {
  // A prototype each: some libraries refuse to be shared by two instances of one class.
  return { receiver: Object.create({}), args: argumentsWith(new CallMark(call), call) };
}

const tokensByCall: CallTokens[] = [];

export function tokensOf(call: number): CallTokens {
  while (tokensByCall.length <= call) tokensByCall.push(freshTokens(tokensByCall.length));
  return tokensByCall[call] as CallTokens;
}

export function stamp(args: readonly unknown[]): void {
  const madeAt = (args[0] as Partial<CallMark> | undefined)?.madeAt;
  if (madeAt) madeAt.time = clock.stamp;
}

export function inForm(form: ArgumentForm, own: readonly unknown[], previous = own): readonly unknown[] {
  return {
    none: [],
    undefined: [undefined],
    falsy: [0, '', false, null],
    one: own.slice(0, 1),
    same: previous,
  }[form];
}

/** The call that was made with just this receiver and these usual arguments, if there is one. */
export function callMadeWith(
  receiver: unknown,
  mark: unknown,
  label: unknown,
  gap: unknown,
  call: unknown,
  zero: unknown,
): number | null {
  const sent = typeof call === 'number' ? tokensByCall[call] : undefined;
  if (sent === undefined || sent.receiver !== receiver) return null;
  return mark === sent.args[0] && label === sent.args[1] && gap === undefined && zero === 0
    ? (call as number)
    : null;
}

/** Finds the call even where its arguments were shifted, wrapped in an array or copied. */
export function identify(args: readonly unknown[], depth = 2): number | null {
  if (args[0] instanceof CallMark) return args[0].call;
  for (const value of args) {
    if (value instanceof CallMark) return value.call;
    const named = typeof value === 'string' && /^call (\d{1,4})$/.exec(value);
    if (named) return Number(named[1]);
    const isList = typeof value === 'object' && value !== null && Symbol.iterator in value;
    const inner = isList && depth > 0 ? identify([...(value as Iterable<unknown>)], depth - 1) : null;
    if (inner !== null) return inner;
  }
  return null;
}

/** Whether `got` is the first `count` of `sent`. A parameter that the call left out may come as `undefined`. */
export function areArguments(
  sent: readonly unknown[],
  got: readonly unknown[],
  count = sent.length,
): boolean {
  if (got.length < count || (got.length > count && count !== sent.length)) return false;
  for (let index = 0; index < got.length; index++) if (got[index] !== sent[index]) return false;
  return true;
}
