import type { AnyFunction } from '../stubs/registry.js';
import { describe } from '../values.js';
import { cachingFunctions } from './computed.js';
import type { FrameworkModule } from './kind.js';

/** Angular's signals hold state, so they cannot be stubs. Its effects are callbacks that an event may call. */
export const angularModule: FrameworkModule = {
  specifiers: /^@angular\/core$/,
  isStub: true,
  changes: (scene) => ({
    signal(first: unknown) {
      let value = first;
      const set = (next: unknown): void => {
        value = next;
        scene.recorder.add({
          kind: 'write',
          sink: scene.names.get(signal) || 'signal',
          value: describe(scene, [next]),
        });
      };
      const signal = Object.assign(() => value, {
        set,
        update: (change: AnyFunction) => set(change(value)),
        asReadonly: (): unknown => signal,
      });
      scene.names.set(signal, '');
      return signal;
    },
    computed: (compute: () => unknown) => cachingFunctions(compute),
    untracked: (work: () => unknown) => work(),
  }),
};
