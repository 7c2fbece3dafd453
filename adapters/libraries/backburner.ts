import type { Edges } from '../../spec/contract.js';
import { LEADING, TRAILING } from '../../spec/profiles/profile.js';
import type { Library, LibraryFunction } from './library.js';

type Method = 'throttle' | 'debounce';
type Backburner = Record<Method, (...args: unknown[]) => number> & {
  cancel(timer: number | undefined): void;
};

function keyedMethod(method: Method, defaults: Edges): LibraryFunction {
  return {
    exportName: 'default',
    usages: [{ as: `instance.${method}(target, fn, ...args, wait, immediate)` }],
    adapt(helper) {
      // One instance for all keys, as in an application.
      const instance = Reflect.construct(helper, [['actions']]) as Backburner;
      return {
        kind: method,
        defaults,
        options: ['leading', 'keys'],
        exclusiveEdges: true,
        create(callback, { wait, leading = defaults.leading, key }) {
          const owner = { key };
          let timer: number | undefined;
          return {
            call(...args: unknown[]) {
              timer = instance[method](owner, callback, ...args, wait, leading);
            },
            cancel: () => instance.cancel(timer),
          };
        },
      };
    },
  };
}

export const backburner: Library = {
  packages: ['backburner.js'],
  surveyed: ['backburner.js', 'backburner.js#debounce'],
  functions: { throttle: keyedMethod('throttle', LEADING), debounce: keyedMethod('debounce', TRAILING) },
};
