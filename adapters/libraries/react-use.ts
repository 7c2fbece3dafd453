import type { Library } from './library.js';

export const reactUse: Library = {
  packages: ['react-use'],
  surveyed: ['useThrottle', 'useThrottleFn', 'useDebounce'].map((name) => `react-use#${name}`),
  functions: {
    useThrottle: { usages: [{ as: 'value hook (value, wait)', kind: 'throttle' }] },
    useThrottleFn: { usages: [{ as: 'effect hook (fn, wait, deps)', kind: 'throttle' }] },
    useDebounce: { usages: [{ as: 'effect hook (fn, wait, deps)', kind: 'debounce' }] },
  },
};
