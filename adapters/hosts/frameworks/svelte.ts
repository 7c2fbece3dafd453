import type { Framework, PeerLoader, Signal } from './framework.js';

// Svelte's public `mount` needs a compiled component and a DOM. These are the functions that compiled code calls.

interface Svelte5 {
  effect_root(body: () => void): () => void;
  push(props: object, hasRunes: boolean): void;
  pop(): void;
  user_effect(effect: () => void): void;
  untrack(work: () => void): void;
  state(first: unknown): object;
  get(state: object): unknown;
  set(state: object, value: unknown): void;
}

interface Svelte4 {
  readonly SvelteComponent: new () => { $destroy(): void };
  init(
    component: object,
    options: object,
    body: () => [],
    fragment: null,
    differ: unknown,
    props: object,
  ): void;
  set_current_component(component: undefined): void;
  readonly safe_not_equal: unknown;
}

const svelte5 = (peer: PeerLoader): Svelte5 | undefined =>
  peer('svelte/internal/client') as Svelte5 | undefined;

function storeOf(peer: PeerLoader, first: unknown): Signal {
  const store = (peer('svelte/store') as { writable(first: unknown): Pick<Signal, 'set'> }).writable(first);
  return { container: store, set: store.set };
}

/** Runs `body` as a component's script, and returns the function that destroys the component. */
export function mountScript(peer: PeerLoader, body: () => void): () => void {
  const runes = svelte5(peer);
  if (runes)
    return runes.effect_root(() => {
      runes.push({}, true);
      try {
        body();
      } finally {
        runes.pop();
      }
    });
  const { SvelteComponent, init, safe_not_equal, set_current_component } = peer('svelte/internal') as Svelte4;
  const component = new SvelteComponent();
  const script = (): [] => {
    body();
    return [];
  };
  try {
    init(component, { target: {} }, script, null, safe_not_equal, {});
  } finally {
    // After an error Svelte would take all later code for this component's script.
    set_current_component(undefined);
  }
  return () => component.$destroy();
}

const MODULES = [
  ...['svelte', 'svelte/store', 'svelte/reactivity', 'svelte/events', 'svelte/legacy', 'svelte/motion'],
  ...['svelte/internal', 'svelte/internal/client', 'svelte/internal/flags/legacy'],
];

export const svelte: Framework = {
  name: 'Svelte',
  packages: ['svelte'],
  modules: new RegExp(`^(${MODULES.join('|')})$`),
  files: /\.svelte(\.[jt]s)?$/,
  misuse: /effect_orphan|lifecycle_outside_component|outside component initialization/,
  generatedModules: Object.fromEntries(
    ['$app/environment', '$app/env'].map((name) => [
      name,
      "module.exports = { browser: typeof window === 'object', dev: false, building: false };",
    ]),
  ),
  browserModules: MODULES,
  reactivity: {
    containers: ['store', 'getter'],
    signal(peer, container, first) {
      const runes = svelte5(peer);
      if (container === 'store' || !runes) return storeOf(peer, first);
      const state = runes.state(first);
      return { container: () => runes.get(state), set: (value) => runes.set(state, value) };
    },
    observe(peer, read, onValue) {
      // Svelte 4 has only stores, and a store is observed through its own `subscribe`.
      const runes = svelte5(peer);
      runes?.user_effect(() => {
        const value = read();
        runes.untrack(() => onValue(value));
      });
    },
  },
  createRoot(peer, { use, onCommit }) {
    let destroy: (() => void) | undefined;
    return {
      render() {
        let made: unknown;
        destroy = mountScript(peer, () => {
          made = use();
        });
        onCommit(made);
      },
      unmount: () => destroy?.(),
    };
  },
};
