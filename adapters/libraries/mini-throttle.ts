import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const miniThrottle: Library = {
  packages: ['@github/mini-throttle'],
  surveyed: ['@github/mini-throttle', '@github/mini-throttle#debounce'],
  functions: {
    throttle: { usages: [{ as: '(fn, wait, { start: leading })', kind: 'throttle', defaults: BOTH_EDGES }] },
    debounce: {
      usages: [{ as: '(fn, wait)', kind: 'debounce', defaults: TRAILING }],
      notes: ['Its `start` is documented for the first call only, so it is not checked as a leading edge.'],
    },
  },
};
