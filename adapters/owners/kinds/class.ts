import type { AnyFunction } from '../stubs/registry.js';
import { mountBareInstance } from './bare-instance.js';
import { cachingFunctions } from './computed.js';
import { argumentsFor, type OwnerKindRecord, ownerIn } from './kind.js';

/** Vue's class components cache what a getter returns, so a wrapper that one makes is made once. */
function keepWrappersOfGetters(instance: object): void {
  const members = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(instance)));
  for (const [name, { get, set }] of members)
    if (get)
      Object.defineProperty(instance, name, {
        get: cachingFunctions(get.bind(instance)),
        set,
        configurable: true,
      });
}

/** A plain class, or a component of Angular, Lit or Vue's class syntax. Its base class is a stub. */
export const classKind: OwnerKindRecord = {
  mount(scene, module) {
    const type = ownerIn(scene, module) as AnyFunction;
    const instance = Reflect.construct(type, argumentsFor(scene, type)) as Record<string, unknown>;
    if (/\.vue$/i.test(scene.owner.path)) keepWrappersOfGetters(instance);
    return mountBareInstance(
      scene,
      instance,
      scene.owner.members.watchers.map(({ path, method }) => ({
        path,
        handler: instance[method] as AnyFunction,
      })),
    );
  },
};
