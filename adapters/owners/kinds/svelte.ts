import { mountScript, svelte } from '../../hosts/frameworks/svelte.js';
import type { Scene } from '../scene.js';
import type { AnyFunction } from '../stubs/registry.js';
import { memberTriggers, orNothing } from '../triggers.js';
import {
  argumentsFor,
  type FrameworkModule,
  type Mounting,
  type OwnerKindRecord,
  ownerIn,
  propsFor,
  stubByKey,
} from './kind.js';

interface Svelte4Component {
  $set(props: object): void;
  $destroy(): void;
}

/** What the marked script calls for each element of its template. The handlers are read when they are fired. */
export const showSvelteElement = (scene: Scene) =>
  Object.assign(
    (tag: string, attributes: object, handlers: object, setModel?: AnyFunction): void =>
      void scene.current.shown.push(() => ({
        tag,
        props: {
          ...attributes,
          ...Object.fromEntries(Object.keys(handlers).map((name) => [name, orNothing(handlers, name)])),
        },
        setModel,
      })),
    { node: (name: string): unknown => scene.nodeNamed(name).value },
  );

const given = (props: Record<string, unknown>): object =>
  Object.fromEntries(Object.entries(props).filter(([, value]) => value !== undefined));

function mountSvelte4(scene: Scene, type: unknown): Mounting {
  const props = propsFor(scene);
  const component = Reflect.construct(type as AnyFunction, [
    { target: {}, props: given(props) },
  ]) as Svelte4Component;
  let last: Record<string, unknown> = { ...props };
  return {
    refresh() {
      // Svelte 4 takes any object or function that is set for a change, so only the new values are.
      component.$set(
        Object.fromEntries(Object.entries(props).filter(([name, value]) => value !== last[name])),
      );
      last = { ...props };
    },
    leave: () => component.$destroy(),
  };
}

/** A component's script, compiled by the project's Svelte, or a function that is meant to be called from one. */
export const svelteKind: OwnerKindRecord = {
  frameworks: () => [svelte],
  mount(scene, module) {
    const { isHook, name } = scene.owner;
    const type = (isHook ? ownerIn(scene, module) : module.exports.default) as AnyFunction;
    if (!isHook && type.prototype?.$destroy) return mountSvelte4(scene, type);
    const args = isHook ? argumentsFor(scene, type) : [{}, propsFor(scene)];
    let result: unknown;
    const leave = mountScript(scene.loaded.peer, () => {
      result = type(...args);
    });
    return { leave, methods: () => memberTriggers(scene, `${name}()`, result) };
  },
};

export const svelteModule: FrameworkModule = {
  specifiers: /^svelte(\/(store|reactivity|legacy|internal(\/(client|flags\/legacy))?))?$/,
  changes: (scene, _, stubFor) => ({
    getContext: stubByKey(scene, 'getContext'),
    createEventDispatcher: () => scene.givenFunction('dispatch'),
    mount: stubFor('mount'),
    // The real one waits for a frame, or for the page.
    tick: () => Promise.resolve(),
  }),
};

export const svelteKitModule: FrameworkModule = {
  specifiers: /^\$app\/env(ironment)?$/,
  isStub: true,
  changes: () => ({ browser: true, dev: false, building: false }),
};
