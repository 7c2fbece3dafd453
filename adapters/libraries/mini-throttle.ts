import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import { given } from '../helper.js';
import type { Library } from './library.js';

export const miniThrottle: Library = {
  packages: ['@github/mini-throttle'],
  surveyed: ['@github/mini-throttle', '@github/mini-throttle#debounce'],
  functions: {
    throttle: {
      signature: '(fn, wait, { start })',
      notes: ['`start` is checked as `leading`. `middle` and `once` are not checked.'],
      adapt: (throttle) => ({
        kind: 'throttle',
        defaults: BOTH_EDGES,
        options: ['leading'],
        create: (callback, { wait, leading }) => throttle(callback, wait, given({ start: leading })),
      }),
    },
    debounce: {
      signature: '(fn, wait)',
      notes: ['Its `start` is documented for the first call only, so it is not checked as a leading edge.'],
      adapt: (debounce) => ({
        kind: 'debounce',
        defaults: TRAILING,
        options: [],
        create: (callback, { wait }) => debounce(callback, wait),
      }),
    },
  },
};
