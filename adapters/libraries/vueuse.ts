import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library, LibraryFunction } from './library.js';

const SURVEYED = ['useThrottleFn', 'useDebounceFn', 'refThrottled', 'refDebounced'];

const THROTTLED_REF: LibraryFunction = {
  usages: [
    { as: 'Vue value hook (ref(value), wait, trailing, leading)', kind: 'throttle', defaults: BOTH_EDGES },
  ],
};
const DEBOUNCED_REF: LibraryFunction = {
  usages: [{ as: 'Vue value hook (ref(value), wait, { maxWait })', kind: 'debounce', defaults: TRAILING }],
};

export const vueuse: Library = {
  packages: ['@vueuse/shared', '@vueuse/core'],
  surveyed: SURVEYED.map((name) => `@vueuse/shared#${name}`),
  packagings: Object.fromEntries(
    SURVEYED.map((name) => [`@vueuse/shared#${name}`, [`@vueuse/core#${name}`]]),
  ),
  functions: {
    // Releases document different defaults for `trailing`, so the edges are measured.
    useThrottleFn: { usages: [{ as: '(fn, wait, trailing, leading)', kind: 'throttle' }] },
    useDebounceFn: { usages: [{ as: '(fn, wait, { maxWait })', kind: 'debounce', defaults: TRAILING }] },
    refThrottled: THROTTLED_REF,
    refDebounced: DEBOUNCED_REF,
    // The same two, by their earlier names.
    useThrottle: THROTTLED_REF,
    useDebounce: DEBOUNCED_REF,
  },
};
