import { BOTH_EDGES } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const throttleit: Library = {
  packages: ['throttleit'],
  surveyed: ['throttleit'],
  functions: {
    throttle: {
      signature: '(fn, wait)',
      adapt: (throttle) => ({
        kind: 'throttle',
        defaults: BOTH_EDGES,
        options: [],
        create: (callback, { wait }) => throttle(callback, wait),
      }),
    },
  },
};
