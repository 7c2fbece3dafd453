import { laneName, type Schedule } from '../../spec/schedule/schedule.js';
import { type Callback, type FullAdapter, invoke, lifeOf, type Wrapper } from '../adapter.js';

const METHODS = ['cancel', 'flush', 'pending', 'isPending'] as const;

/**
 * For one schedule on a wrapper that is called as `wrapper(key, ...args)` and `wrapper.cancel(key)`: each lane is
 * one key of one wrapper. The key is put before a call's arguments, and taken off again before the callback.
 */
export function withKeyFirst(adapter: FullAdapter, { events }: Schedule): FullAdapter {
  const callbacks = new Map<unknown, Callback>();
  // For a wrapper that keeps the key from the callback.
  const keyByMark = new WeakMap<object, string>();
  let shared: Wrapper | undefined;
  let latestKey = laneName(0);
  function route(this: unknown, ...args: unknown[]): unknown {
    if (callbacks.has(args[0])) return callbacks.get(args[0])?.apply(this, args.slice(1));
    return callbacks.get(keyByMark.get(Object(args[0])) ?? latestKey)?.apply(this, args);
  }
  // A `cancel()` that takes no key is for all of them, so a schedule that uses one gets a wrapper for each lane.
  const isForAllKeys = (wrapper: Wrapper, name: 'cancel' | 'flush'): boolean =>
    wrapper[name]?.length === 0 &&
    events.some(({ kind, reaction }) => kind === name || reaction?.startsWith(name));
  return {
    ...adapter,
    create(callback, options, setting) {
      const key = laneName(setting?.lane ?? 0);
      callbacks.set(key, callback);
      if (!shared || setting?.isApart || isForAllKeys(shared, 'cancel') || isForAllKeys(shared, 'flush'))
        shared = adapter.create(route, options, setting);
      const wrapper = shared;
      const life = lifeOf(wrapper);
      life?.dispose?.();
      if (life) throw new Error('a hook, a decorator or a stream is not played by key');
      function call(this: unknown, ...args: unknown[]): unknown {
        latestKey = key;
        keyByMark.set(Object(args[0]), key);
        return invoke(wrapper, this, [key, ...args]);
      }
      const methods = METHODS.filter((name) => typeof wrapper[name] === 'function');
      return Object.assign(
        call,
        Object.fromEntries(
          methods.map((name) => [name, () => Reflect.apply(wrapper[name] as Callback, wrapper, [key])]),
        ),
      );
    },
  };
}
