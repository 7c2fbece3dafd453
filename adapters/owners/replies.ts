import { getOrSet } from '../../spec/tables.js';
import type { Word } from '../../spec/uses/owner-trace.js';
import type { Cause } from './recorder.js';
import type { Scene } from './scene.js';
import { Stub } from './stubs/stub.js';
import { marksInText, wordsInText } from './stubs/words.js';

interface Waiter {
  readonly request: Stub;
  readonly cause: Cause;
  readonly deliver: (reply: unknown) => void;
}

/** A retry that is answered at once would go on for ever. */
const MOST_REPLIES_AT_ONCE = 100;

/** To put a query into the address is awaited, and takes no time. */
const NAVIGATES = /^(push|replace|navigate(To)?|goto)$/;

/** The words that a request carries itself. One that only passes an earlier reply on is part of that reply. */
const wordsAsked = ({ text }: Stub): string[] =>
  marksInText(text).filter((mark) => !mark.startsWith('reply'));

function signalIn(value: unknown, depth = 0): AbortSignal | undefined {
  if (value instanceof AbortSignal) return value;
  if (typeof value !== 'object' || value === null || depth > 2) return undefined;
  return Object.values(value)
    .values()
    .map((part) => signalIn(part, depth + 1))
    .find(Boolean);
}

/** Answers the calls of stubs whose results the owner waits for. Each reply comes in a turn of its own. */
export class Replies {
  isHolding = false;
  private waiters: Waiter[] = [];
  private readonly causes = new Map<Stub, Cause>();
  private readonly promises = new WeakMap<object, Promise<unknown>>();

  constructor(private readonly scene: Scene) {}

  noteRequest(result: Stub): void {
    this.causes.set(result, this.scene.recorder.cause);
  }

  /** Whether a stream is the answer to one call, as Angular's `http.get` is, and no source of events. */
  isRequest(stub: Stub): boolean {
    const isInRun = (this.causes.get(stub)?.within.length ?? 0) > 0;
    return stub.effect !== undefined && (isInRun || wordsInText(stub.text).length > 0);
  }

  /** The result stops the wait. */
  await(request: Stub, deliver: Waiter['deliver']): () => void {
    const waiter = { request, deliver, cause: this.causes.get(request) ?? this.scene.recorder.cause };
    if (request.effect) request.effect.isAwaited = true;
    this.waiters.push(waiter);
    return () => {
      this.waiters = this.waiters.filter((each) => each !== waiter);
    };
  }

  /** For a function among a request's arguments. If the result is awaited, that function serves some other end, as a custom `fetch` does. */
  callBack(request: Stub, callback: Waiter['deliver']): void {
    const { effect } = request;
    this.await(request, (reply) => effect && !this.promises.has(effect) && callback(reply));
  }

  /** A request that was given a signal is taken to heed it, as `fetch` does. */
  promiseOf(request: Stub): Promise<unknown> {
    return getOrSet(this.promises, request.effect ?? request, () => {
      const { promise, resolve, reject } = Promise.withResolvers<unknown>();
      const stop = this.await(request, resolve);
      const signal = signalIn(request.args);
      const abort = (): void => {
        stop();
        reject(signal?.reason);
      };
      if (signal?.aborted) abort();
      else signal?.addEventListener('abort', abort);
      return promise;
    });
  }

  /** For `request.abort()`: no reply comes. */
  drop(request: Stub): void {
    this.waiters = this.waiters.filter((waiter) => waiter.request !== request);
  }

  /** Delivers the replies that are not held, and those to `released`. Says whether there was one of the latter. */
  deliver(released?: Word): boolean {
    const isReleased = ({ request }: Waiter): boolean => wordsAsked(request).includes(released ?? '');
    const isDue = (waiter: Waiter): boolean =>
      !this.isHolding ||
      NAVIGATES.test(waiter.request.parent?.key ?? '') ||
      wordsAsked(waiter.request).length === 0 ||
      isReleased(waiter);
    const hasReleased = this.waiters.some(isReleased);
    for (let count = 0; count < MOST_REPLIES_AT_ONCE; count++) {
      const waiter = this.waiters.find(isDue);
      if (!waiter) break;
      this.waiters.splice(this.waiters.indexOf(waiter), 1);
      this.scene.turn('reply', waiter.cause, () => waiter.deliver(this.replyTo(waiter.request)));
    }
    return hasReleased;
  }

  private replyTo(request: Stub): unknown {
    const text = ['reply', ...wordsInText(request.text)].join('_');
    if (wordsAsked(request).length > 0)
      this.scene.recorder.add({ kind: 'reply', text: `${text} comes from ${request.parent?.name}` });
    return new Stub(this.scene, { name: 'reply', text }).value;
  }
}
