import { LIFE, type Life, type Wrapper } from '../../../adapter.js';
import { queueHostTask } from '../../../hosts/microtasks.js';
import { build, type Order } from '../build.js';

/** As much of RxJS 6 and 7 as is needed. */
interface Stream {
  pipe(operator: unknown): Stream;
  subscribe(observer: { next(value: unknown): void; error(error: unknown): void }): { unsubscribe(): void };
  next(value: unknown): void;
  complete(): void;
}

/** A call is a value that goes in, and a run is one that comes out. */
export function fromOperator(order: Order): Wrapper {
  const { callback, options, objects } = order;
  const { Subject } = order.peer('rxjs') as { Subject: new () => Stream };
  const source = new Subject();
  const argumentsByValue = new Map<unknown, unknown[]>();
  const subscription = source.pipe(build(order, { options, fn: undefined, objects })).subscribe({
    next: (value) => void callback(...(argumentsByValue.get(value) ?? [value])),
    error: (error) =>
      queueHostTask(() => {
        throw error;
      }),
  });
  function call(...args: unknown[]): void {
    argumentsByValue.set(args[0], args);
    source.next(args[0]);
  }
  const life: Life = { end: () => source.complete(), dispose: () => subscription.unsubscribe() };
  return Object.assign(call, { [LIFE]: life });
}
