import type { Library, LibraryFunction, StandInRecord } from './library.js';

const wrapper = { methods: ['cancel', 'flush'], returns: 'latest' } as const;

const throttleUsage = { as: '(fn, wait, { leading, trailing })', profile: 'lodash', isWaitOptional: true };
const debounceUsage = { ...throttleUsage, as: '(fn, wait, { leading, trailing, maxWait })' };

/** Before release 4, a boolean could stand for the options. `cancel` came with 3, and `flush` with 4. */
const before4 = (usages: LibraryFunction['usages']): StandInRecord[] => [
  { releases: '<3', usages, wrapper: { ...wrapper, methods: [] } },
  { releases: '<4', usages, wrapper: { ...wrapper, methods: ['cancel'] } },
];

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
      usages: [throttleUsage],
      standIns: before4([throttleUsage, { ...throttleUsage, as: '(fn, wait, leading)' }]),
    },
    debounce: {
      wrapper,
      usages: [debounceUsage],
      standIns: before4([
        debounceUsage,
        { ...debounceUsage, as: '(fn, wait, immediate)', exclusiveEdges: true },
      ]),
    },
  },
};
