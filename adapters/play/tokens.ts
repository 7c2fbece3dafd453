import type { Returned } from '../../spec/judge/trace.js';

/** What one call carries. Each is unique, so that whatever the callback gets traces back to its call. */
export interface CallTokens {
  readonly receiver: object;
  readonly args: readonly unknown[];
  readonly result: CallResult;
}

class CallMark {
  constructor(readonly call: number) {}
}

class CallResult {
  constructor(readonly call: number) {}
}

const tokensByCall: CallTokens[] = [];

export function tokensOf(call: number): CallTokens {
  for (let next = tokensByCall.length; next <= call; next++) {
    tokensByCall.push({
      // A prototype each: some libraries refuse to be shared by two instances of one class.
      receiver: Object.create({}),
      // Falsy values in the middle and at the end catch code that filters or trims.
      args: [new CallMark(next), `call ${next}`, undefined, next, 0],
      result: new CallResult(next),
    });
  }
  return tokensByCall[call] as CallTokens;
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

export function areArgumentsOf(tokens: CallTokens, args: readonly unknown[]): boolean {
  if (args.length !== tokens.args.length) return false;
  for (let index = 0; index < args.length; index++) if (args[index] !== tokens.args[index]) return false;
  return true;
}

export function classifyReturn(value: unknown): Returned {
  if (value === undefined) return 'nothing';
  if (value instanceof CallResult) return value.call;
  return value instanceof Promise ? 'promise' : 'other';
}
