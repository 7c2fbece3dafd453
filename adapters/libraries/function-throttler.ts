import { BOTH_EDGES, LEADING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const functionThrottler: Library = {
  packages: ['function-throttler'],
  surveyed: [
    'function-throttler',
    'function-throttler#throttleAndQueue',
    'function-throttler#throttledUpdate',
  ],
  functions: {
    throttle: { usages: [{ as: '(fn, wait)', kind: 'throttle', defaults: LEADING }] },
    // An instance holds the state of one wrapper, so each wrapper gets its own.
    throttleAndQueue: {
      exportName: 'limit',
      usages: [{ as: 'new ().throttleAndQueue(fn, wait)', kind: 'queue' }],
    },
    throttledUpdate: {
      exportName: 'limit',
      usages: [{ as: 'new ().throttledUpdate(fn, wait)', kind: 'throttle', defaults: BOTH_EDGES }],
    },
  },
};
