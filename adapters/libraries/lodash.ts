import { given } from '../helper.js';
import type { Library } from './library.js';

export const lodash: Library = {
  packages: ['lodash', 'lodash-es', 'lodash.throttle', 'lodash.debounce'],
  // lodash/fp takes its arguments in another order, which probing finds.
  subpath: /^(?!fp)/,
  surveyed: [
    'lodash',
    'lodash#debounce',
    'lodash-es',
    'lodash-es#debounce',
    'lodash.throttle',
    'lodash.debounce',
  ],
  functions: {
    throttle: {
      signature: '(fn, wait, { leading, trailing })',
      adapt: (throttle) => ({
        profile: 'lodash',
        create: (callback, { wait, leading, trailing }) =>
          throttle(callback, wait, given({ leading, trailing })),
      }),
    },
    debounce: {
      signature: '(fn, wait, { leading, trailing, maxWait })',
      adapt: (debounce) => ({
        profile: 'lodash',
        create: (callback, { wait, leading, trailing, maxWait }) =>
          debounce(callback, wait, given({ leading, trailing, maxWait })),
      }),
    },
  },
};
