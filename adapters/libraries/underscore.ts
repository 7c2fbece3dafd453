import type { Library } from './library.js';

export const underscore: Library = {
  packages: ['underscore'],
  surveyed: ['underscore', 'underscore#debounce'],
  functions: {
    throttle: { usages: [{ as: '(fn, wait, { leading, trailing })', profile: 'underscore' }] },
    debounce: { usages: [{ as: '(fn, wait, immediate)', profile: 'underscore' }] },
  },
};
