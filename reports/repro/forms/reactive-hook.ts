import { slotsOf } from '../../../properties/repro/argument-source.js';
import { memberSource, needsBrowserBuild } from '../helper-import.js';
import { indented, needsPlayer } from '../test-plan.js';
import { type Driver, FIRST_VALUE, runIfCalled, type WrapperPlan } from './driver.js';

/** How a test of a framework that runs a component only once hands values in and out. */
interface Reactivity {
  /** The module, and all that may be needed from it. */
  readonly imports: readonly [specifier: string, names: readonly string[]];
  readonly needsDom?: boolean;
  contain(constant: string): string;
  /** Of a variable that holds what `contain` gave. */
  given(input: string, container: string | undefined): string;
  set(input: string, value: string): string;
  observe(read: string, statement: string): string;
  mount(app: string, body: readonly string[]): string[];
  unmount?(app: string): string;
  readonly settle?: string;
}

const VUE: Reactivity = {
  imports: ['vue', ['createApp', 'nextTick', 'ref', 'watch']],
  needsDom: true,
  contain: (constant) => `ref(${constant})`,
  given: (input, container) => (container === 'getter' ? `() => ${input}.value` : input),
  set: (input, value) => `${input}.value = ${value}`,
  observe: (read, statement) => `watch(() => ${read}, (shown) => { ${statement} }, { flush: 'sync' });`,
  mount: (app, body) => [
    `const ${app} = createApp({`,
    ...indented(['setup() {', ...indented([...body, 'return () => null;']), '},']),
    '});',
    `${app}.mount(document.createElement('div'));`,
  ],
  unmount: (app) => `${app}.unmount();`,
  settle: 'await nextTick();',
};

const SOLID: Reactivity = {
  imports: ['solid-js', ['createEffect', 'createRoot', 'createSignal', 'on']],
  contain: (constant) => `createSignal(${constant})`,
  given: (input) => `${input}[0]`,
  set: (input, value) => `${input}[1](${value})`,
  observe: (read, statement) => `createEffect(on(() => ${read}, (shown) => { ${statement} }));`,
  mount: (app, body) => [
    `const ${app} = createRoot((dispose) => {`,
    ...indented([...body, 'return { dispose };']),
    '});',
  ],
  unmount: (app) => `${app}.dispose();`,
};

/** Stores work outside a component. Runes and lifecycle functions need Svelte's compiler. */
const SVELTE_STORES: Reactivity = {
  imports: ['svelte/store', ['writable']],
  contain: (constant) => `writable(${constant})`,
  given: (input) => input,
  set: (input, value) => `${input}.set(${value})`,
  observe: () => needsPlayer('it needs a Svelte component'),
  mount: (_, body) => [...body],
};

function reactivityOf(plan: WrapperPlan): Reactivity {
  const { convention, reproduction } = plan;
  if (convention.framework === 'Vue') return VUE;
  if (convention.framework === 'Solid' && reproduction.imports.every((each) => !/solid-?js\//.test(each)))
    return needsBrowserBuild(plan)
      ? { ...SOLID, imports: ['solid-js/dist/solid.js', SOLID.imports[1]] }
      : SOLID;
  const hasOnlyStores =
    reproduction.imports.every((each) => each === 'svelte/store') &&
    slotsOf(convention).every(({ container = 'store' }) => container === 'store');
  return convention.framework === 'Svelte' && hasOnlyStores
    ? SVELTE_STORES
    : needsPlayer(`it needs a ${convention.framework} component`);
}

/** A composable of Vue, a primitive of Solid, or a Svelte store. */
export function reactiveHookDriver(plan: WrapperPlan): Driver {
  const { convention, name, callback, facts } = plan;
  const { form, members } = convention;
  const reactivity = reactivityOf(plan);
  const [input, app] = [plan.own('input'), plan.own('app')];
  const container = slotsOf(convention).find(({ role }) => role === 'value')?.container;
  const fn = form === 'effect hook' ? `() => { ${runIfCalled(plan, plan.own('offered'))} }` : callback;
  const value = container ? reactivity.given(input, container) : FIRST_VALUE;
  const body = [`${name} = ${plan.create({ fn, value, contain: reactivity.contain })};`];
  const output = memberSource(name, members.main);
  const shape = facts.shapes[members.main] ?? 'value';
  if (form === 'value hook' || form === 'state hook') {
    const [read, onShown] = [
      output + { function: '()', ref: '.value', store: '', value: '' }[shape],
      runIfCalled(plan, 'shown'),
    ];
    body.push(
      shape === 'store'
        ? `${plan.own('unsubscribe')} = ${output}.subscribe((shown) => { ${onShown} });`
        : reactivity.observe(read, onShown),
    );
  }
  const variables = [
    name,
    ...(shape === 'store' ? [plan.own('unsubscribe')] : []),
    ...(form === 'effect hook' ? [plan.own('offered')] : []),
  ];
  const setUp = [
    ...(container ? [`const ${input} = ${reactivity.contain(FIRST_VALUE)};`] : []),
    `let ${variables.join(', ')};`,
    ...reactivity.mount(app, body),
  ];
  function call(args: readonly string[]): string {
    const [next = 'undefined'] = args;
    if (form === 'hook') return plan.callOn(name, args);
    if (form !== 'state hook')
      return reactivity.set(input, form === 'effect hook' ? `${plan.own('offered')} = ${next}` : next);
    const setter = memberSource(name, members.setter ?? '');
    const ways = {
      function: `(${next})`,
      ref: `.value = ${next}`,
      store: `.set(${next})`,
      value: ` = ${next}`,
    };
    return setter + ways[facts.shapes[members.setter ?? ''] ?? 'value'];
  }
  const [specifier, names] = reactivity.imports;
  return {
    imports: { [specifier]: names.filter((each) => `${setUp} ${reactivity.settle}`.match(`\\b${each}\\(`)) },
    needsDom: reactivity.needsDom,
    setUp,
    made: name,
    call,
    settle: reactivity.settle,
    unmount: shape === 'store' ? `${plan.own('unsubscribe')}();` : reactivity.unmount?.(app),
  };
}
