import { promisify } from 'node:util';
import { LONGEST_DELAY } from '../../spec/limits.js';
import { abortError } from './abort.js';
import { clock } from './clock.js';
import { clearByNumber, coerced, type Handler, Timer } from './timer.js';

// Node's timers.

function toDelay(delay: unknown): number {
  const ms = Number(delay);
  return coerced(delay, ms >= 1 && ms <= LONGEST_DELAY ? Math.trunc(ms) : 1);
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

  hasRef(): boolean {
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
  else clearByNumber(handle);
}

function sleep(
  delay?: number,
  value?: unknown,
  { signal, ref }: { signal?: AbortSignal; ref?: boolean } = {},
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const aborted = (): Error => abortError('The operation was aborted');
    if (signal?.aborted) throw aborted();
    const timer = new Timeout(resolve, [value], toDelay(delay), false);
    if (ref === false) timer.unref();
    const onAbort = (): void => {
      timer.close();
      reject(aborted());
    };
    signal?.addEventListener('abort', onAbort, { once: true });
  });
}

const nextTurn = (value?: unknown): Promise<unknown> =>
  new Promise((resolve) => new Immediate(resolve, [value], 0, false));

async function* ticks(
  delay?: number,
  value?: unknown,
  options?: { signal?: AbortSignal },
): AsyncGenerator<unknown> {
  for (;;) yield await sleep(delay, value, options);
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
  scheduler: { wait: (delay: number) => sleep(delay), yield: nextTurn },
};
