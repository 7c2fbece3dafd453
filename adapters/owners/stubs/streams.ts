import { remembered } from '../../../spec/tables.js';
import type { Scene } from '../scene.js';
import { describe } from '../values.js';
import { type AnyFunction, stubOf } from './registry.js';
import type { Stub } from './stub.js';

// A stub as the source of a pipeline on the project's real RxJS.

interface Observer {
  next(value: unknown): void;
  complete(): void;
}

export interface Stream {
  pipe(...operators: unknown[]): Stream;
  subscribe(observer: Partial<Observer> & { error?(error: unknown): void }): { unsubscribe(): void };
}

interface Rx {
  readonly Observable: new (subscribe: (observer: Observer) => () => void) => Stream;
}

export const isStream = (value: unknown): value is Stream =>
  typeof value === 'object' && value !== null && 'subscribe' in value && 'pipe' in value;

const rxOf = (scene: Scene): Rx | undefined => scene.peer('rxjs') as Rx | undefined;

/** The reply to a request, or else a source of events that becomes an action. */
const sourceOf = remembered((stub: Stub, { Observable }: Rx): Stream => {
  const { scene } = stub;
  if (scene.replies.isRequest(stub))
    return new Observable((observer) =>
      scene.replies.await(stub, (reply) => {
        observer.next(reply);
        observer.complete();
      }),
    );
  return new Observable((observer) => scene.handlers.listen(stub.name, (value) => observer.next(value)));
});

/** Without RxJS, a stub that at least calls its subscriber with the reply. */
function withoutRx(stub: Stub): unknown {
  const subscribe = (observer: unknown): object => {
    const next =
      typeof observer === 'function' ? observer : (observer as Partial<Observer> | undefined)?.next;
    return {
      unsubscribe: stub.scene.replies.await(stub, (reply) => (next as AnyFunction | undefined)?.(reply)),
    };
  };
  const stream = { subscribe, pipe: (): unknown => stream };
  return stub.scene.replies.isRequest(stub) ? stream : stub.child('piped').value;
}

export function streamOf(stub: Stub, operators: readonly unknown[]): unknown {
  const rx = rxOf(stub.scene);
  return rx ? sourceOf(stub, rx).pipe(...operators) : withoutRx(stub);
}

/** The same values, each shown to `see` first, which passes it on. */
export function watchedStream(
  scene: Scene,
  source: unknown,
  see: (value: unknown, pass: () => void) => void,
): unknown {
  const { Observable } = rxOf(scene) as Rx;
  const stub = stubOf(source);
  return new Observable((observer) => {
    const subscription = ((stub ? streamOf(stub, []) : source) as Stream).subscribe({
      next: (value) => see(value, () => observer.next(value)),
      error: (error) => (observer as unknown as { error: AnyFunction }).error(error),
      complete: () => observer.complete(),
    });
    return () => subscription.unsubscribe();
  });
}

/** Completes when the owner goes, as `takeUntilDestroyed` makes a stream do. */
export function untilLeave(scene: Scene, source: Stream): Stream {
  const { Observable } = rxOf(scene) as Rx;
  return new Observable((observer) => {
    const subscription = source.subscribe(observer);
    scene.atLeave(() => observer.complete());
    return () => subscription.unsubscribe();
  });
}

/**
 * Subscribes to a pipeline that the owner only offers, as a template's `async` pipe or `toSignal` would, until the
 * owner goes. A subject needs no subscriber.
 */
export function subscribeTo(scene: Scene, name: string, value: unknown): void {
  if (!isStream(value) || 'next' in value) return;
  const subscription = value.subscribe({
    next: (next) => void scene.recorder.add({ kind: 'write', sink: name, value: describe(scene, [next]) }),
    error: scene.recorder.noteError,
  });
  scene.current.atLeave.push(() => subscription.unsubscribe());
}
