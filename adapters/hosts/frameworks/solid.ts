import type { Framework, PeerLoader } from './framework.js';

interface Solid {
  createRoot(body: (dispose: () => void) => void): void;
  createSignal(first: unknown): [() => unknown, (update: () => unknown) => void];
  /** Solid 2 tracks only the first function, and hands its result to the second. */
  createEffect(track: () => unknown, act?: (value: unknown) => void): void;
  untrack(work: () => void): void;
  /** Up to Solid 1. */
  readonly createComputed?: unknown;
}

const solidOf = (peer: PeerLoader): Solid => peer('solid-js') as Solid;

export const solid: Framework = {
  name: 'Solid',
  packages: ['solid-js'],
  modules: /^(solid-js(\/(store|web))?|@solidjs\/signals)$/,
  autoImports: {
    'solid-js': [
      'createSignal',
      'createEffect',
      'createMemo',
      'createComputed',
      'onMount',
      'onCleanup',
      'untrack',
    ],
  },
  browserModules: ['solid-js', 'solid-js/store', 'solid-js/web', '@solidjs/signals'],
  reactivity: {
    containers: ['getter'],
    signal(peer, _container, first) {
      const [container, update] = solidOf(peer).createSignal(first);
      return { container, set: (value) => update(() => value) };
    },
    observe(peer, read, onValue) {
      const { createEffect, createComputed, untrack } = solidOf(peer);
      if (!createComputed) return createEffect(read, onValue);
      createEffect(() => {
        const value = read();
        untrack(() => onValue(value));
      });
    },
  },
  createRoot(peer, { use, onCommit }) {
    let dispose: (() => void) | undefined;
    return {
      render() {
        let made: unknown;
        solidOf(peer).createRoot((disposeRoot) => {
          dispose = disposeRoot;
          made = use();
        });
        onCommit(made);
      },
      unmount: () => dispose?.(),
    };
  },
};
