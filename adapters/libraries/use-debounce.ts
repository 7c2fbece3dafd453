import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

const DEBOUNCE = { kind: 'debounce', defaults: TRAILING } as const;
const waives = {
  'option-values:undefined': "Its options are documented to be lodash's, where `undefined` counts as set.",
};

export const useDebounce: Library = {
  packages: ['use-debounce'],
  surveyed: ['useDebouncedCallback', 'useThrottledCallback', 'useDebounce'].map(
    (name) => `use-debounce#${name}`,
  ),
  functions: {
    useDebouncedCallback: {
      wrapper: { returns: 'latest' },
      usages: [{ ...DEBOUNCE, as: 'hook (fn, wait, { leading, trailing, maxWait })' }],
      waives,
    },
    useThrottledCallback: {
      usages: [{ as: 'hook (fn, wait, { leading, trailing })', kind: 'throttle', defaults: BOTH_EDGES }],
    },
    useDebounce: {
      usages: [{ ...DEBOUNCE, as: 'value hook (value, wait, { leading, trailing, maxWait })[0]' }],
      waives,
    },
  },
};
