import { LIFE, type Life, type Wrapper } from '../../../adapter.js';
import { drainMicrotasks, throwLater } from '../../../hosts/microtasks.js';
import { build, type WrapperRequest } from '../build.js';
import { CallsByValue } from './values.js';

const DONE: IteratorResult<unknown> = { done: true, value: undefined };

/** An async iterable that is fed from outside, and keeps what nobody has asked for yet. */
class Feed implements AsyncIterableIterator<unknown> {
  private readonly unread: unknown[] = [];
  private readonly readers: ((result: IteratorResult<unknown>) => void)[] = [];
  private hasEnded = false;

  push(value: unknown): void {
    const reader = this.readers.shift();
    if (reader) reader({ done: false, value });
    else this.unread.push(value);
  }

  end(): void {
    this.hasEnded = true;
    for (const reader of this.readers.splice(0)) reader(DONE);
  }

  next(): Promise<IteratorResult<unknown>> {
    if (this.unread.length > 0) return Promise.resolve({ done: false, value: this.unread.shift() });
    return this.hasEnded ? Promise.resolve(DONE) : new Promise((reader) => this.readers.push(reader));
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}

async function consume(output: AsyncIterable<unknown>, calls: CallsByValue): Promise<void> {
  for await (const value of output) calls.deliver(value);
}

/** A function from one async iterable to another. Its consumer asks for the next value at once. */
export function fromIterable(request: WrapperRequest): Wrapper {
  const { callback, options, objects } = request;
  const source = new Feed();
  const calls = new CallsByValue(callback);
  const output = build(request, { options, fn: undefined, source, objects }) as AsyncIterable<unknown>;
  if (!output?.[Symbol.asyncIterator]) throw new TypeError('It returned no async iterable');
  consume(output, calls).catch(throwLater);
  drainMicrotasks();
  const life: Life = { end: () => source.end() };
  return Object.assign((...args: unknown[]) => source.push(calls.note(args)), { [LIFE]: life });
}
