import type { Library } from './library.js';

const wrapper = { methods: ['cancel'], returns: 'nothing' } as const;

export const throttleDebounce: Library = {
  packages: ['throttle-debounce'],
  surveyed: ['throttle-debounce', 'throttle-debounce#debounce'],
  functions: {
    // Before release 4 the options were one boolean, ahead of the callback.
    throttle: {
      wrapper,
      usages: [
        { as: '(wait, fn, { noLeading, noTrailing, debounceMode })', profile: 'throttle-debounce' },
        { as: '(wait, noTrailing = false, fn)', profile: 'throttle-debounce-positional' },
      ],
    },
    debounce: {
      wrapper,
      usages: [
        { as: '(wait, fn, { atBegin })', profile: 'throttle-debounce' },
        { as: '(wait, atBegin = false, fn)', profile: 'throttle-debounce-positional' },
      ],
    },
  },
};
