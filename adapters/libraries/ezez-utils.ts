import type { Library } from './library.js';

export const ezezUtils: Library = {
  packages: ['@ezez/utils'],
  surveyed: ['@ezez/utils'],
  functions: {
    throttle: { usages: [{ as: '(fn, wait, { leading, trailing })', profile: 'backoff' }] },
  },
};
