import type { Owner } from '../../../source/owners/owner.js';
import type { Framework } from '../../hosts/frameworks/framework.js';
import { Mounted } from '../../hosts/frameworks/mounted.js';
import { preact } from '../../hosts/frameworks/preact.js';
import { react } from '../../hosts/frameworks/react.js';
import { jsxElements, type MarkupElement } from '../markup.js';
import type { Scene } from '../scene.js';
import { type AnyFunction, isOwnFunction, stubOf } from '../stubs/registry.js';
import { memberTriggers } from '../triggers.js';
import { describe } from '../values.js';
import { instanceTriggers } from './bare-instance.js';
import {
  argumentsFor,
  type FrameworkModule,
  type Mounting,
  type OwnerKindRecord,
  ownerIn,
  propsFor,
  stubByKey,
} from './kind.js';

type Library = Readonly<Record<string, AnyFunction>>;

interface ClassComponent {
  render(): unknown;
  setState(change: unknown, done?: unknown): void;
}

/** Stubs never compare equal, so a `componentDidUpdate` may set state for ever. */
const MOST_UPDATES_IN_A_TURN = 20;

const frameworks = ({ imports }: Owner): Framework[] =>
  Object.keys(imports).some((specifier) => preact.modules.test(specifier)) ? [preact] : [react, preact];

const libraryOf = (scene: Scene): Library =>
  scene.peer(scene.loaded.framework === preact ? 'preact/compat' : 'react') as Library;

/** Gives each `ref` of the markup a stub once, and takes it away again at the unmount. */
class Refs {
  private readonly attached = new Map<unknown, unknown>();

  attach(elements: readonly MarkupElement[]): void {
    for (const { node, props } of elements) {
      const { ref } = props;
      if (!node || stubOf(ref) || (this.attached.has(node) && isOwnFunction(ref))) continue;
      this.attached.set(node, ref);
      this.put(ref, node.value);
    }
  }

  detach(): void {
    for (const ref of this.attached.values()) this.put(ref, null);
  }

  private put(ref: unknown, value: unknown): void {
    if (isOwnFunction(ref)) ref(value);
    else if (typeof ref === 'object' && ref !== null) Reflect.set(ref, 'current', value);
  }
}

/** `body` runs in a real component, which renders what it returns, and tells `show` of its markup. */
function mountBody(scene: Scene, body: (show: (tree: unknown) => void) => unknown): Mounting {
  const { instance, loaded } = scene;
  const refs = new Refs();
  let elements: MarkupElement[] = [];
  const show = (tree: unknown): void => {
    elements = jsxElements(scene, tree);
    // Early, so that the owner's own effects find them.
    refs.attach(elements.filter(({ props }) => !isOwnFunction(props.ref)));
  };
  const mounted = new Mounted(loaded.framework as Framework, loaded.peer, {
    lane: instance,
    isStrictMode: false,
    showsResult: true,
    use: () => scene.rendering(instance, () => body(show)),
    onCommit: () => refs.attach(elements),
  });
  const render = (): void => mounted.render();
  scene.recorder.attempt(render);
  return {
    elements: () => elements,
    refresh: render,
    render,
    leave() {
      scene.recorder.attempt(() => mounted.unmount());
      refs.detach();
    },
    // Up to React 17, a setter renders at once outside React's own events.
    batch: (loaded.peer('react-dom') as Library | undefined)?.unstable_batchedUpdates,
  };
}

/** The function inside `memo` and `forwardRef`. */
function renderFunction(component: unknown): AnyFunction {
  const { type, render } = component as Record<string, unknown>;
  return typeof component === 'function' ? (component as AnyFunction) : renderFunction(type ?? render);
}

export const reactKind: OwnerKindRecord = {
  frameworks,
  mount(scene, module) {
    const { name, isHook } = scene.owner;
    const render = renderFunction(ownerIn(scene, module));
    let result: unknown;
    const mounting = mountBody(scene, (show) => {
      const args = isHook
        ? argumentsFor(scene, render)
        : [snapshotOf(propsFor(scene)), scene.givenFunction('ref')];
      for (const each of isHook ? args : []) scene.noteInput(each);
      result = render(...args);
      show(result);
      return null;
    });
    return { ...mounting, methods: () => (isHook ? memberTriggers(scene, `${name}()`, result) : []) };
  },
};

/** A closure keeps the props of its own render. */
function snapshotOf(props: Record<string, unknown>): object {
  return new Proxy(
    { ...props },
    { get: (known, name) => (name in known ? Reflect.get(known, name) : Reflect.get(props, name)) },
  );
}

export const reactClassKind: OwnerKindRecord = {
  frameworks,
  mount(scene, module) {
    const { instance: number, recorder } = scene;
    let [instance, show]: [object | undefined, (tree: unknown) => void] = [undefined, () => undefined];
    const noteState = (state: unknown): unknown => {
      for (const [key, value] of Object.entries(state ?? {}))
        recorder.add({
          kind: 'write',
          sink: `state.${key}`,
          value: describe(scene, [value]),
          instance: number,
        });
      return state;
    };
    class Shown extends (ownerIn(scene, module) as new (...args: unknown[]) => ClassComponent) {
      constructor(props: unknown) {
        super(props, scene.nodeNamed('context').value);
        // It may be a method or a field.
        const render = this.render.bind(this);
        this.render = () => {
          instance = this;
          scene.receivers.set(this, number);
          scene.rendering(number, () => show(render()));
          return null;
        };
      }
      static contextType = undefined;
      get context(): unknown {
        return scene.nodeNamed('context').value;
      }
      set context(_: unknown) {}
      override setState(change: unknown, done?: unknown): void {
        if (scene.countInTurn(this) > MOST_UPDATES_IN_A_TURN) return;
        super.setState(
          isOwnFunction(change) ? (...args: unknown[]) => noteState(change(...args)) : noteState(change),
          done,
        );
      }
    }
    const mounting = mountBody(scene, (given) => {
      show = given;
      const { ref, key, ...props } = propsFor(scene);
      return libraryOf(scene).createElement?.(Shown, props);
    });
    return { ...mounting, methods: () => (instance ? instanceTriggers(scene, instance) : []) };
  },
};

export const reactModule: FrameworkModule = {
  specifiers: /^(react(\/compiler-runtime)?|preact(\/(hooks|compat))?)$/,
  changes(scene, real, stubFor) {
    const { recorder } = scene;
    const asEffect = (work: unknown): unknown =>
      isOwnFunction(work) ? () => asEffect(recorder.inEffect(work)) : undefined;
    // An effect may itself be a stub.
    const asEffectOrNone = (work: unknown): unknown => asEffect(work) ?? (() => undefined);
    const withDependencies =
      (name: string, wrap = (work: unknown): unknown => work) =>
      (work: unknown, dependencies?: unknown): unknown => {
        for (const each of Array.isArray(dependencies) ? dependencies : []) scene.noteInput(each);
        return real[name]?.(wrap(work), dependencies);
      };
    const useContext = stubByKey(scene, 'useContext');
    return {
      useContext,
      use: useContext,
      useEffect: withDependencies('useEffect', asEffectOrNone),
      useLayoutEffect: withDependencies('useLayoutEffect', asEffectOrNone),
      useMemo: withDependencies('useMemo'),
      useCallback: withDependencies('useCallback'),
      useState(first: unknown) {
        const use = scene.limiters.useOf(first);
        if (use !== undefined) recorder.add({ kind: 'slip', slip: 'called by useState', use });
        return real.useState?.(stubOf(first) ? () => first : first);
      },
      useSyncExternalStore: (subscribe: unknown, read: AnyFunction) =>
        stubOf(subscribe) ? read() : real.useSyncExternalStore?.(subscribe, read),
      createPortal: (children: unknown) => children,
      render: stubFor('render'),
    };
  },
};

export const reactDomModule: FrameworkModule = {
  specifiers: /^react-dom$/,
  isStub: true,
  changes: () => ({
    createPortal: (children: unknown) => children,
    flushSync: (work: () => unknown) => work(),
    unstable_batchedUpdates: (work: () => unknown) => work(),
  }),
};
