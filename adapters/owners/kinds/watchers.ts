import { orUndefined } from '../../../spec/errors.js';
import { memberAt } from '../../discover/convention/members.js';
import type { Scene } from '../scene.js';
import { type AnyFunction, isOwnFunction } from '../stubs/registry.js';
import { describe } from '../values.js';

export interface Watcher {
  readonly path: string;
  readonly handler: AnyFunction;
  readonly isImmediate?: boolean;
}

export type Bare = Record<string, unknown>;

const MOST_ROUNDS = 5;

/** Calls each watcher whose value has changed, and Lit's `updated` with the fields that have. */
export function watching(scene: Scene, instance: Bare, watchers: readonly Watcher[]): () => void {
  const readValue = ({ path }: Watcher): unknown => orUndefined(() => memberAt(instance, path));
  // A computed list is a new object each time, and a deep watcher sees changes inside one, so their texts are compared.
  const stateOf = (value: unknown): string => JSON.stringify(describe(scene, [value]).leaves);
  const last = watchers.map((watcher) => ({ value: readValue(watcher), state: stateOf(readValue(watcher)) }));
  let fields: Bare = { ...instance };
  for (const watcher of watchers) {
    scene.noteInput(readValue(watcher));
    if (watcher.isImmediate) scene.recorder.attempt(() => watcher.handler.call(instance, readValue(watcher)));
  }
  const round = (): boolean => {
    const changed = watchers.filter((watcher, index) => {
      const [before, value] = [last[index], readValue(watcher)];
      last[index] = { value, state: stateOf(value) };
      if (before?.state === last[index].state) return false;
      watcher.handler.call(instance, value, before?.value);
      return true;
    });
    const changes = new Map(
      Object.keys(instance)
        .filter((key) => !Object.is(instance[key], fields[key]))
        .map((key) => [key, fields[key]]),
    );
    fields = { ...instance };
    for (const name of changes.size > 0 ? ['willUpdate', 'updated'] : []) callOwn(instance, name, changes);
    return changed.length > 0;
  };
  return () => {
    for (let count = 0; count < MOST_ROUNDS && round(); count++);
  };
}

export const hasOwnMethod = (instance: Bare, name: string): boolean =>
  name in instance && isOwnFunction(instance[name]);

export function callOwn(instance: Bare, name: string, ...args: unknown[]): unknown {
  return hasOwnMethod(instance, name) ? (instance[name] as AnyFunction)(...args) : undefined;
}
