import type { Library } from './library.js';

const wrapper = { methods: ['cancel'], returns: 'latest' } as const;

export const underscore: Library = {
  packages: ['underscore'],
  surveyed: ['underscore', 'underscore#debounce'],
  functions: {
    throttle: { wrapper, usages: [{ as: '(fn, wait, { leading, trailing })', profile: 'underscore' }] },
    debounce: { wrapper, usages: [{ as: '(fn, wait, immediate)', profile: 'underscore' }] },
  },
};
