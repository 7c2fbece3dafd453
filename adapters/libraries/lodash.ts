import type { Library } from './library.js';

const wrapper = { methods: ['cancel', 'flush'], returns: 'latest' } as const;

export const lodash: Library = {
  packages: ['lodash', 'lodash-es', 'lodash.throttle', 'lodash.debounce'],
  // lodash/fp takes its arguments in another order, which probing finds.
  subpath: /^(?!fp)/,
  surveyed: ['lodash', 'lodash#debounce'],
  packagings: {
    lodash: ['lodash-es', 'lodash.throttle'],
    'lodash#debounce': ['lodash-es#debounce', 'lodash.debounce'],
  },
  functions: {
    throttle: {
      wrapper,
      usages: [{ as: '(fn, wait, { leading, trailing })', profile: 'lodash', isWaitOptional: true }],
    },
    debounce: {
      wrapper,
      usages: [{ as: '(fn, wait, { leading, trailing, maxWait })', profile: 'lodash', isWaitOptional: true }],
    },
  },
};
