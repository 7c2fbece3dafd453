import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const miniThrottle: Library = {
  packages: ['@github/mini-throttle'],
  surveyed: ['@github/mini-throttle', '@github/mini-throttle#debounce'],
  functions: {
    throttle: {
      usages: [{ as: '(fn, wait, { start: leading })', kind: 'throttle', defaults: BOTH_EDGES }],
      notes: [
        'Its `middle: false` makes it a debounce, and its `once` ends it after one run. Neither is checked.',
      ],
    },
    debounce: {
      usages: [{ as: '(fn, wait)', kind: 'debounce', defaults: TRAILING }],
      notes: ['Its `start` is documented for the first call only, so it is not checked as a leading edge.'],
    },
  },
};
