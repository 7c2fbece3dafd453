import type { Edges } from '../../spec/contract.js';
import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { AdapterOptions } from '../adapter.js';
import { literal } from '../discover/source.js';
import { given } from '../helper.js';
import { construct, type Library, type LibraryFunction } from './library.js';

interface Pacer {
  maybeExecute(...args: unknown[]): void;
  cancel(): void;
  flush(): void;
}

const optionsOf = ({ wait, leading, trailing }: AdapterOptions): object => given({ wait, leading, trailing });

function pacer(kind: 'throttle' | 'debounce', exportName: string, defaults: Edges): LibraryFunction {
  return {
    exportName,
    signature: `new ${exportName}(fn, { wait, leading, trailing })`,
    adapt: (helper) => ({
      kind,
      defaults,
      options: ['leading', 'trailing'],
      create(callback, options) {
        const { maybeExecute, cancel, flush } = construct<Pacer>(helper, callback, optionsOf(options));
        return { call: maybeExecute, cancel, flush };
      },
    }),
    sourceOf: (options) =>
      `((pacer) => ({ ...pacer, call: pacer.maybeExecute }))(new target(callback, ${literal(optionsOf(options))}))`,
  };
}

export const pacerLite: Library = {
  packages: ['@tanstack/pacer-lite'],
  surveyed: ['@tanstack/pacer-lite', '@tanstack/pacer-lite#debounce'],
  functions: {
    throttle: pacer('throttle', 'LiteThrottler', BOTH_EDGES),
    debounce: pacer('debounce', 'LiteDebouncer', TRAILING),
  },
};
