import { orUndefined } from '../../../spec/errors.js';
import { rendererFor, type Vue, vue } from '../../hosts/frameworks/vue.js';
import { type MarkupElement, tagOf } from '../markup.js';
import type { Scene } from '../scene.js';
import { watchedSource } from '../sources.js';
import { type AnyFunction, isOwnFunction, stubOf } from '../stubs/registry.js';
import { memberTriggers, methodTrigger, orNothing } from '../triggers.js';
import { argumentsFor, type FrameworkModule, type OwnerKindRecord, ownerIn, stubByKey } from './kind.js';

type Table = Record<string, unknown>;

interface VNode {
  readonly type: unknown;
  readonly props: Table | null;
  readonly children: unknown;
  readonly dirs?: readonly { readonly value: unknown }[] | null;
}

interface Internals {
  readonly proxy: Table;
  refs: Table;
  emit: unknown;
  readonly setupState: Table;
}

interface Runtime extends Vue {
  h(type: unknown, props: Table): unknown;
  getCurrentInstance(): Internals;
  onUpdated(hook: () => void): void;
  onUnmounted(hook: () => void): void;
}

const MOST_NESTING = 60;

/** Each declared prop with a function that gives its value: its default, if that is useful, or else a stub. */
export function declaredProps(scene: Scene, declared: unknown): [name: string, readValue: () => unknown][] {
  const { props } = scene.current;
  const all = Array.isArray(declared) ? declared.map((name) => [name, {}]) : Object.entries(declared ?? {});
  return (all as [string, Table | null][]).map(([name, options]) => {
    const given = options?.default;
    const first = isOwnFunction(given) && options?.type !== Function ? orUndefined(given) : given;
    const isUseful = first !== undefined && first !== null && typeof first !== 'function';
    scene.noteInput(props.member(name));
    return [
      name,
      () => (isUseful && props.member(name) === props.child(name).value ? first : props.member(name)),
    ];
  });
}

function elementsIn(scene: Scene, tree: unknown, found: MarkupElement[] = [], depth = 0): MarkupElement[] {
  if (typeof tree !== 'object' || tree === null || depth > MOST_NESTING) return found;
  if (Array.isArray(tree)) {
    for (const child of tree) elementsIn(scene, child, found, depth + 1);
    return found;
  }
  const { type, props, children, dirs } = tree as VNode;
  const tag = tagOf(type);
  const directives = Object.fromEntries(
    (dirs ?? []).map(({ value }, index) => [`directive ${index + 1}`, value]),
  );
  const node = props?.ref
    ? scene.nodeNamed(`${tag} ${found.filter((each) => each.node).length}`, tag)
    : undefined;
  found.push({
    tag,
    props: { ...props, ...directives },
    node,
    text: typeof children === 'string' ? children : undefined,
  });
  const slotProps = scene.nodeNamed(`${tag} slot`, '').value;
  const slots =
    typeof children === 'object' && !Array.isArray(children) ? Object.values(children ?? {}) : [children];
  for (const slot of slots)
    elementsIn(scene, isOwnFunction(slot) ? orUndefined(() => slot(slotProps)) : slot, found, depth + 1);
  return found;
}

function setRefs({ refs, setupState }: Internals, elements: readonly MarkupElement[], isGone: boolean): void {
  for (const { node, props } of elements) {
    const [{ ref }, value] = [props, isGone ? null : node?.value];
    if (isOwnFunction(ref)) ref(value);
    if (typeof ref !== 'string') continue;
    refs[ref] = value;
    if (Object.hasOwn(setupState, ref)) Reflect.set(setupState, ref, value);
  }
}

const withoutStubs = (list: unknown): unknown =>
  Array.isArray(list) ? list.filter((each) => !stubOf(each)) : undefined;

/** Vue asks whether `globalProperties` has a key before it reads it. */
const globalProperties = (scene: Scene, instance: () => object): object =>
  new Proxy(
    {},
    {
      get: (_, key) => (typeof key === 'string' ? scene.inheritedMember(instance(), key) : undefined),
      getOwnPropertyDescriptor: () => ({ configurable: true, enumerable: true, value: undefined }),
    },
  );

/** A component or a composable on the project's Vue 3, with a renderer that has no page. */
export const vueKind: OwnerKindRecord = {
  frameworks: () => [vue],
  refusal: (peer) =>
    (peer('vue') as Vue).createRenderer ? undefined : 'it needs Vue 3, and an older one is installed',
  mount(scene, module) {
    const runtime = scene.peer('vue') as Runtime;
    const { instance: number, owner } = scene;
    const given =
      /\.vue$/i.test(owner.path) && !owner.isHook ? module.exports.default : ownerIn(scene, module);
    const options = (owner.isHook ? {} : given) as Table;
    let [elements, internals, result]: [MarkupElement[], Internals | undefined, unknown] = [
      [],
      undefined,
      undefined,
    ];
    const shown = (render: unknown) =>
      function (this: unknown, ...args: unknown[]): null {
        if (isOwnFunction(render))
          elements = scene.rendering(number, () => elementsIn(scene, render.apply(this, args)));
        return null;
      };
    const component = {
      ...options,
      extends: undefined,
      mixins: withoutStubs(options.mixins),
      render: shown(options.render),
      setup(props: Table, context: Table): unknown {
        const own = runtime.getCurrentInstance();
        internals = own;
        own.refs = {};
        own.emit = scene.givenFunction('emit');
        scene.receivers.set(own.proxy, number);
        for (const hook of [runtime.onMounted, runtime.onUpdated]) hook(() => setRefs(own, elements, false));
        runtime.onUnmounted(() => setRefs(own, elements, true));
        if (owner.isHook) result = (given as AnyFunction)(...argumentsFor(scene, given));
        const state = (options.setup as AnyFunction | undefined)?.(props, { ...context, emit: own.emit });
        return isOwnFunction(state) ? shown(state) : state;
      },
    };
    const props = declaredProps(scene, options.props);
    const app = rendererFor(runtime).createApp({
      render: () =>
        runtime.h(component, Object.fromEntries(props.map(([name, readValue]) => [name, readValue()]))),
    });
    Object.assign(app.config, {
      errorHandler: scene.recorder.noteError,
      globalProperties: globalProperties(scene, () => internals?.proxy ?? {}),
    });
    app.mount({});
    const members = (): Table => internals?.proxy ?? {};
    const functionsOf = (holder: Table, names: string[]) =>
      names.flatMap((name) => {
        const member = orNothing(holder, name);
        return isOwnFunction(member) ? methodTrigger(name, member, members(), true) : [];
      });
    return {
      elements: () => elements,
      methods: () =>
        owner.isHook
          ? memberTriggers(scene, `${owner.name}()`, result)
          : [
              ...functionsOf(members(), Object.keys(options.methods ?? {})),
              ...functionsOf(internals?.setupState ?? {}, Object.keys(internals?.setupState ?? {})),
            ],
      leave: () => app.unmount(),
    };
  },
};

export const vueModule: FrameworkModule = {
  specifiers: /^vue$/,
  changes(scene, real, stubFor) {
    const { recorder, owner } = scene;
    // A class or the options of Vue 2 run with no framework, so the base class and `extend` stay stubs.
    if (owner.kind === 'class' || owner.kind === 'vue 2')
      return { default: stubFor('default'), defineComponent: (options: unknown) => options };
    const asEffect =
      (work: AnyFunction) =>
      (...args: unknown[]) =>
        recorder.inEffect(() => work(...args));
    return {
      watch: (source: unknown, work: AnyFunction, options: unknown) =>
        real.watch?.(watchedSource(scene, source), asEffect(work), options),
      watchEffect: (work: AnyFunction, options: unknown) => real.watchEffect?.(asEffect(work), options),
      inject: stubByKey(scene, 'inject'),
      createApp: stubFor('createApp'),
      resolveComponent: (name: string) => ({ name }),
      resolveDirective: () => ({}),
      renderList: (list: unknown, render: unknown) =>
        real.renderList?.(stubOf(list)?.elements ?? list, render),
      useSlots: () => stubFor('slots'),
      default: stubFor('default'),
    };
  },
};
