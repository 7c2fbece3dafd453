import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const vueuse: Library = {
  packages: ['@vueuse/shared', '@vueuse/core'],
  surveyed: ['@vueuse/shared#useThrottleFn', '@vueuse/shared#useDebounceFn'],
  packagings: {
    '@vueuse/shared#useThrottleFn': ['@vueuse/core#useThrottleFn'],
    '@vueuse/shared#useDebounceFn': ['@vueuse/core#useDebounceFn'],
  },
  functions: {
    // Releases document different defaults for `trailing`, so the edges are measured.
    useThrottleFn: { usages: [{ as: '(fn, wait, trailing, leading)', kind: 'throttle' }] },
    useDebounceFn: { usages: [{ as: '(fn, wait, { maxWait })', kind: 'debounce', defaults: TRAILING }] },
  },
};
