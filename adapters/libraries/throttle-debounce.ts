import type { Library } from './library.js';

export const throttleDebounce: Library = {
  packages: ['throttle-debounce'],
  surveyed: ['throttle-debounce', 'throttle-debounce#debounce'],
  functions: {
    // Before release 4 the options were one boolean, ahead of the callback.
    throttle: {
      usages: [
        { as: '(wait, fn, { noLeading, noTrailing, debounceMode })', profile: 'throttle-debounce' },
        { as: '(wait, noTrailing = false, fn)', profile: 'throttle-debounce-positional' },
      ],
    },
    debounce: {
      usages: [
        { as: '(wait, fn, { atBegin })', profile: 'throttle-debounce' },
        { as: '(wait, atBegin = false, fn)', profile: 'throttle-debounce-positional' },
      ],
    },
  },
};
