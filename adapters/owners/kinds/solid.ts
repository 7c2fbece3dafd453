import { orUndefined } from '../../../spec/errors.js';
import { Mounted } from '../../hosts/frameworks/mounted.js';
import { solid } from '../../hosts/frameworks/solid.js';
import { tagOf } from '../markup.js';
import { type AnyFunction, isOwnFunction, stubOf } from '../stubs/registry.js';
import { memberTriggers, orNothing } from '../triggers.js';
import {
  argumentsFor,
  type FrameworkModule,
  type OwnerKindRecord,
  ownerIn,
  propsFor,
  stubByKey,
} from './kind.js';

type Props = Record<string, unknown>;

/** The module that Solid's compiler is told to take its renderer from. */
export const SOLID_RENDERER = 'throttle-spec-renderer';

export const solidKind: OwnerKindRecord = {
  frameworks: () => [solid],
  mount(scene, module) {
    const { isHook, name } = scene.owner;
    const type = ownerIn(scene, module) as AnyFunction;
    const args = isHook ? argumentsFor(scene, type) : [propsFor(scene)];
    let result: unknown;
    const mounted = new Mounted(solid, scene.loaded.peer, {
      lane: scene.instance,
      isStrictMode: false,
      use: () => type(...args),
      onCommit(made) {
        result = made;
      },
    });
    mounted.render();
    return {
      leave: () => mounted.unmount(),
      methods: () => (isHook ? memberTriggers(scene, `${name}()`, result) : []),
    };
  },
};

export const solidModule: FrameworkModule = {
  specifiers: /^solid-js(\/store)?$/,
  changes: (scene) => ({ useContext: stubByKey(scene, 'useContext') }),
};

/** What compiled JSX calls. Elements only note their props, and of a child component only the children are made. */
export const solidRendererModule: FrameworkModule = {
  specifiers: new RegExp(`^${SOLID_RENDERER}$`),
  realSpecifier: 'solid-js',
  isStub: true,
  changes(scene, real) {
    const propsByNode = new WeakMap<object, Props>();
    const show = (tag: string, read: () => Props): object => {
      const { current } = scene;
      const node = scene.nodeNamed(`${tag} ${current.shown.length}`, tag);
      const element = () => ({ tag, node, props: read() });
      current.shown.push(element);
      real.onCleanup?.(() => current.shown.splice(current.shown.indexOf(element), 1));
      return node.value;
    };
    const follow = (value: unknown): void => {
      if (isOwnFunction(value)) real.createRenderEffect?.(value);
    };
    return {
      effect: real.createRenderEffect,
      memo: real.createMemo,
      mergeProps: real.mergeProps,
      createElement(tag: string) {
        const props: Props = {};
        const node = show(tag, () => props);
        propsByNode.set(node, props);
        return node;
      },
      createComponent(type: unknown, props: Props) {
        const names = Object.keys(props).filter((name) => name !== 'children' && name !== 'fallback');
        const node = show(tagOf(type), () =>
          Object.fromEntries(names.map((name) => [name, orNothing(props, name)])),
        );
        const children = real.untrack?.(() => orNothing(props, 'children'));
        if (isOwnFunction(children)) orUndefined(() => children(scene.nodeNamed('item').value, () => 0));
        return node;
      },
      setProp: (node: object, name: string, value: unknown) =>
        Reflect.set(propsByNode.get(node) ?? {}, name, value) && value,
      spread: (node: object, props: Props) =>
        stubOf(props) ?? Object.assign(propsByNode.get(node) ?? {}, props),
      use: (directive: AnyFunction, ...args: unknown[]) => directive(...args),
      insert: (_: unknown, content: unknown) => follow(content),
      insertNode: () => undefined,
      createTextNode: () => ({}),
    };
  },
};
