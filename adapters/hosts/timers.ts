import { promisify } from 'node:util';
import { FRAME } from '../../spec/judge/terms.js';
import { type Alarm, clock } from './clock.js';

type Handler = (...args: unknown[]) => unknown;

const numbered = new Map<number, Timeout>();
let lastNumber = 0;

/** Rounds, where fake-timers truncates: 99.9999 out of a float division must not fire a millisecond early. */
function toDelay(delay: unknown): number {
  const ms = Number(delay);
  return ms > 0 && ms < 2 ** 31 ? Math.round(ms) : 0;
}

/** The handle that Node returns. It turns into a number on demand, for code written for browsers. */
class Timeout implements Alarm {
  id = 0;
  isBackground = false;
  zeroChain = 0;
  private number = 0;

  constructor(
    private readonly handler: Handler,
    private readonly args: unknown[],
    private readonly delay: number,
    private readonly repeats: boolean,
  ) {
    if (typeof handler !== 'function') throw new TypeError('The callback of a timer must be a function');
    clock.set(this, delay);
  }

  ring(): void {
    // From now, not from when it was due: real intervals do not catch up after a block.
    if (this.repeats) clock.set(this, Math.max(1, this.delay));
    else if (this.number !== 0) numbered.delete(this.number);
    this.handler(...this.args);
  }

  close(): this {
    clock.clear(this);
    if (this.number !== 0) numbered.delete(this.number);
    return this;
  }

  refresh(): this {
    clock.clear(this);
    clock.set(this, this.delay);
    return this;
  }

  ref(): this {
    return this;
  }

  unref(): this {
    return this;
  }

  hasRef(): boolean {
    return true;
  }

  [Symbol.toPrimitive](): number {
    this.number ||= ++lastNumber;
    if (this.id !== 0) numbered.set(this.number, this);
    return this.number;
  }
}

export function forgetTimerNumbers(): void {
  if (numbered.size > 0) numbered.clear();
}

function clear(handle: unknown): void {
  if (handle instanceof Timeout) handle.close();
  else if (typeof handle === 'number' || typeof handle === 'string') numbered.get(Number(handle))?.close();
}

function sleep(delay?: number, value?: unknown, { signal }: { signal?: AbortSignal } = {}): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const aborted = (): Error => new DOMException('The operation was aborted', 'AbortError');
    if (signal?.aborted) throw aborted();
    const timer = new Timeout(resolve, [value], toDelay(delay), false);
    signal?.addEventListener('abort', () => {
      timer.close();
      reject(aborted());
    });
  });
}

const nextTurn = (value?: unknown): Promise<unknown> => sleep(0, value);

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
    (handler: Handler, ...args: unknown[]) => new Timeout(handler, args, 0, false),
    {
      [promisify.custom]: nextTurn,
    },
  ),
  clearTimeout: clear,
  clearInterval: clear,
  clearImmediate: clear,
};

export const promiseTimers = {
  setTimeout: sleep,
  setImmediate: nextTurn,
  setInterval: ticks,
  scheduler: { wait: (delay: number) => sleep(delay), yield: nextTurn },
};

export const frameTimers = {
  requestAnimationFrame(handler: Handler): number {
    clock.usedFrames = true;
    return Number(new Timeout(() => handler(clock.uptime), [], FRAME - (clock.now % FRAME), false));
  },
  cancelAnimationFrame: clear,
};

/** `window.setTimeout` returns a number, and browser code tests for one. */
export const browserTimers: Record<PropertyKey, unknown> = {
  setTimeout: (...args: Parameters<typeof nodeTimers.setTimeout>) => Number(nodeTimers.setTimeout(...args)),
  setInterval: (...args: Parameters<typeof nodeTimers.setInterval>) =>
    Number(nodeTimers.setInterval(...args)),
};
