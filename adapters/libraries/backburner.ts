import type { Edges } from '../../spec/contract.js';
import { LEADING, TRAILING } from '../../spec/profiles/profile.js';
import { construct, type Library, type LibraryFunction } from './library.js';

type Method = 'throttle' | 'debounce';
type Backburner = Record<Method, (...args: unknown[]) => number> & {
  cancel(timer: number | undefined): void;
};

function keyedMethod(method: Method, defaults: Edges): LibraryFunction {
  return {
    exportName: 'default',
    signature: `instance.${method}(target, fn, ...args, wait, immediate)`,
    adapt(helper) {
      // One instance for all keys, as in an application.
      const instance = construct<Backburner>(helper, ['actions']);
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
    sourceOf: ({ wait, leading = defaults.leading }) =>
      `((instance, owner, timer) => ({
    call: (...args) => void (timer = instance.${method}(owner, callback, ...args, ${wait}, ${leading})),
    cancel: () => instance.cancel(timer),
  }))((globalThis.backburner ??= new target(['actions'])), { key })`,
  };
}

export const backburner: Library = {
  packages: ['backburner.js'],
  surveyed: ['backburner.js', 'backburner.js#debounce'],
  functions: { throttle: keyedMethod('throttle', LEADING), debounce: keyedMethod('debounce', TRAILING) },
};
