import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const reactHookz: Library = {
  packages: ['@react-hookz/web'],
  surveyed: ['@react-hookz/web#useThrottledCallback', '@react-hookz/web#useDebouncedCallback'],
  functions: {
    useThrottledCallback: {
      usages: [{ as: 'hook (fn, deps, wait, noTrailing)', kind: 'throttle', defaults: BOTH_EDGES }],
    },
    useDebouncedCallback: {
      usages: [{ as: 'hook (fn, deps, wait, maxWait)', kind: 'debounce', defaults: TRAILING }],
      waives: { 'option-values:short-max-wait': 'A `maxWait` of 0 is documented to mean none.' },
    },
  },
};
