import { LIFE, type Life, type Wrapper } from '../../../adapter.js';
import { throwLater } from '../../../hosts/microtasks.js';
import { build, type WrapperRequest } from '../build.js';
import { CallsByValue } from './values.js';

/** As much of RxJS 6 and 7 as is needed. */
interface Stream {
  pipe(operator: unknown): Stream;
  subscribe(observer: { next(value: unknown): void; error(error: unknown): void }): { unsubscribe(): void };
  next(value: unknown): void;
  complete(): void;
}

/** An RxJS operator. A call is a value that goes in, and a run is one that comes out. */
export function fromOperator(request: WrapperRequest): Wrapper {
  const { callback, options, objects } = request;
  const { Subject } = request.peer('rxjs') as { Subject: new () => Stream };
  const source = new Subject();
  const calls = new CallsByValue(callback);
  const subscription = source
    .pipe(build(request, { options, fn: undefined, objects }))
    .subscribe({ next: (value) => calls.deliver(value), error: throwLater });
  const life: Life = { end: () => source.complete(), dispose: () => subscription.unsubscribe() };
  return Object.assign((...args: unknown[]) => source.next(calls.note(args)), { [LIFE]: life });
}
