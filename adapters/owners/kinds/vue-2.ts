import { type AnyFunction, isOwnFunction } from '../stubs/registry.js';
import { mountBareInstance } from './bare-instance.js';
import { cachingFunctions } from './computed.js';
import { type OwnerKindRecord, ownerIn, propsFor } from './kind.js';
import { declaredProps } from './vue.js';
import type { Watcher } from './watchers.js';

type Table<Value> = Readonly<Record<string, Value>>;

interface Options {
  readonly props?: unknown;
  readonly data?: unknown;
  readonly setup?: AnyFunction;
  readonly methods?: Table<unknown>;
  readonly computed?: Table<AnyFunction | { get: AnyFunction; set?: AnyFunction }>;
  readonly watch?: Table<unknown>;
}

function watchersOf({ watch = {} }: Options, instance: Table<unknown>): Watcher[] {
  return Object.entries(watch).map(([path, given]) => {
    const { handler, immediate } = (typeof given === 'object' ? given : { handler: given }) as Table<unknown>;
    return {
      path,
      handler: (typeof handler === 'string' ? instance[handler] : handler) as AnyFunction,
      isImmediate: immediate === true,
    };
  });
}

/** Vue 2's options, made into an instance as Vue would: its methods are bound, and so lose `cancel` and `flush`. */
export const vue2Kind: OwnerKindRecord = {
  mount(scene, module) {
    const options = ownerIn(scene, module) as Options;
    const { props } = scene.current;
    const instance = Object.create(props.value.prototype) as Record<string, unknown>;
    const define = (name: string, get: () => unknown, set?: AnyFunction): unknown =>
      Object.defineProperty(instance, name, { get, set: set ?? (() => undefined), configurable: true });
    for (const [name, readValue] of declaredProps(scene, options.props)) define(name, readValue);
    for (const [name, value] of Object.entries({ ...options, ...options.methods }))
      if (isOwnFunction(value) && name !== 'data') instance[name] = value.bind(instance);
    const data = isOwnFunction(options.data) ? options.data.call(instance, instance) : options.data;
    Object.assign(instance, options.setup?.(propsFor(scene), props.value), data);
    for (const [name, given] of Object.entries(options.computed ?? {})) {
      const { get, set } = typeof given === 'function' ? { get: given, set: undefined } : given;
      define(
        name,
        cachingFunctions(() => get.call(instance, instance)),
        set?.bind(instance),
      );
    }
    return mountBareInstance(scene, instance, watchersOf(options, instance));
  },
};
