import { BOTH_EDGES } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const throttleit: Library = {
  packages: ['throttleit'],
  surveyed: ['throttleit'],
  functions: {
    throttle: { usages: [{ as: '(fn, wait)', kind: 'throttle', defaults: BOTH_EDGES }] },
  },
};
