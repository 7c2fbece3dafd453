import { given } from '../helper.js';
import type { Library } from './library.js';

export const underscore: Library = {
  packages: ['underscore'],
  surveyed: ['underscore', 'underscore#debounce'],
  functions: {
    throttle: {
      signature: '(fn, wait, { leading, trailing })',
      adapt: (throttle) => ({
        profile: 'underscore',
        create: (callback, { wait, leading, trailing }) =>
          throttle(callback, wait, given({ leading, trailing })),
      }),
    },
    debounce: {
      signature: '(fn, wait, immediate)',
      adapt: (debounce) => ({
        profile: 'underscore',
        create: (callback, { wait, leading = false }) => debounce(callback, wait, leading),
      }),
    },
  },
};
