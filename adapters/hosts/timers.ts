import { promisify } from 'node:util';
import { LONGEST_DELAY } from '../../spec/limits.js';
import { nodeAbortError } from './abort.js';
import { clock } from './clock.js';
import { coerceDelay, type Handler, Timer, timerByNumber } from './timer.js';

// Node's timers.

/** Nearly every delay is a whole number that Node takes as it is. V8 inlines this test, but not the rest. */
const toDelay = (delay: unknown): number =>
  typeof delay === 'number' && delay > 0 && (delay | 0) === delay ? delay | 0 : toOtherDelay(delay);

function toOtherDelay(delay: unknown): number {
  const ms = Number(delay);
  return coerceDelay(delay, ms >= 1 && ms <= LONGEST_DELAY ? Math.trunc(ms) : 1);
}

class Handle extends Timer {
  private isRef = true;

  ref(): this {
    this.isRef = true;
    return this;
  }

  unref(): this {
    this.isRef = false;
    if (this.owner === 'wrapper') clock.usedUnref = true;
    return this;
  }

  override hasRef(): boolean {
    return this.isRef;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  protected override receiver(): unknown {
    return this;
  }
}

class Immediate extends Handle {}

class Timeout extends Handle {
  /** Revives a timer that has fired, but not one that was cleared. */
  refresh(): this {
    if (!this.handler) return this;
    clock.clear(this);
    clock.set(this, this.delay);
    return this;
  }

  [Symbol.toPrimitive](): number {
    return this.toNumber();
  }
}

function clearTimer(handle: unknown): void {
  if (handle instanceof Timeout) handle.close();
  else timerByNumber(handle)?.close();
}

interface WaitOptions {
  readonly signal?: AbortSignal;
  readonly ref?: boolean;
}

/** Resolves when the timer that `start` sets calls back, and rejects if the signal aborts first. */
function waitFor(start: (resolve: Handler) => Handle, { signal, ref }: WaitOptions = {}): Promise<unknown> {
  if (signal?.aborted) return Promise.reject(nodeAbortError(signal));
  let onAbort: () => void;
  const promise = new Promise((resolve, reject) => {
    const timer = start(resolve);
    if (ref === false) timer.unref();
    onAbort = () => {
      timer.close();
      reject(nodeAbortError(signal as AbortSignal));
    };
    signal?.addEventListener('abort', onAbort, { once: true });
  });
  // Node cleans up in a `finally` too, so with a signal the caller goes on a few microtasks later.
  return signal ? promise.finally(() => signal.removeEventListener('abort', onAbort)) : promise;
}

const sleep = (delay?: number, value?: unknown, options?: WaitOptions): Promise<unknown> =>
  waitFor((resolve) => new Timeout(resolve, [value], toDelay(delay), false), options);

const nextTurn = (value?: unknown, options?: WaitOptions): Promise<unknown> =>
  waitFor((resolve) => new Immediate(resolve, [value], 0, false), options && clock.allows(3) ? options : {});

/** The interval keeps its beat while the loop's body is busy, and the rounds that were missed follow at once. */
async function* ticks(
  delay?: number,
  value?: unknown,
  { signal, ref }: WaitOptions = {},
): AsyncGenerator<unknown> {
  if (!clock.allows(3)) for (;;) yield await sleep(delay, value, { signal });
  let owed = 0;
  let wake: (() => void) | undefined;
  const onRound = (): void => {
    owed++;
    wake?.();
  };
  const interval = new Timeout(onRound, [], toDelay(delay), true);
  if (ref === false) interval.unref();
  const stop = (): void => {
    interval.close();
    wake?.();
  };
  signal?.addEventListener('abort', stop, { once: true });
  try {
    while (!signal?.aborted) {
      if (owed === 0)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      for (; owed > 0; owed--) yield value;
    }
    throw nodeAbortError(signal);
  } finally {
    interval.close();
    signal?.removeEventListener('abort', stop);
  }
}

export const nodeTimers = {
  setTimeout: Object.assign(
    (handler: Handler, delay?: unknown, ...args: unknown[]) =>
      new Timeout(handler, args, toDelay(delay), false),
    { [promisify.custom]: sleep },
  ),
  setInterval: (handler: Handler, delay?: unknown, ...args: unknown[]) =>
    new Timeout(handler, args, toDelay(delay), true),
  setImmediate: Object.assign(
    (handler: Handler, ...args: unknown[]) => new Immediate(handler, args, 0, false),
    {
      [promisify.custom]: nextTurn,
    },
  ),
  clearTimeout: clearTimer,
  clearInterval: clearTimer,
  clearImmediate(handle: unknown): void {
    if (handle instanceof Immediate) handle.close();
  },
};

export const promiseTimers = {
  setTimeout: sleep,
  setImmediate: nextTurn,
  setInterval: ticks,
  scheduler: {
    wait: (delay: number, options?: WaitOptions) =>
      sleep(delay, undefined, options && clock.allows(3) ? options : {}),
    yield: () => nextTurn(),
  },
};
