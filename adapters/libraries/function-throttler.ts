import { BOTH_EDGES, LEADING } from '../../spec/profiles/profile.js';
import type { Helper } from '../helper.js';
import { construct, type Library, type LibraryFunction } from './library.js';

type Method = 'throttleAndQueue' | 'throttledUpdate';

/** An instance holds the state of one wrapper, so each wrapper gets its own. */
function limitMethod(method: Method, kind: 'queue' | 'throttle'): LibraryFunction {
  return {
    exportName: 'limit',
    signature: `new limit().${method}(fn, wait)`,
    adapt: (limit) => ({
      kind,
      defaults: BOTH_EDGES,
      options: [],
      create: (callback, { wait }) => construct<Record<Method, Helper>>(limit)[method](callback, wait),
    }),
    sourceOf: ({ wait }) => `new target().${method}(callback, ${wait})`,
  };
}

export const functionThrottler: Library = {
  packages: ['function-throttler'],
  surveyed: [
    'function-throttler',
    'function-throttler#throttleAndQueue',
    'function-throttler#throttledUpdate',
  ],
  functions: {
    throttle: {
      signature: '(fn, wait)',
      adapt: (throttle) => ({
        kind: 'throttle',
        defaults: LEADING,
        options: [],
        create: (callback, { wait }) => throttle(callback, wait),
      }),
    },
    throttleAndQueue: limitMethod('throttleAndQueue', 'queue'),
    throttledUpdate: limitMethod('throttledUpdate', 'throttle'),
  },
};
