import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

const THROTTLE = { kind: 'throttle', defaults: BOTH_EDGES } as const;
const DEBOUNCE = { kind: 'debounce', defaults: TRAILING } as const;

export const ahooks: Library = {
  packages: ['ahooks'],
  surveyed: ['useThrottleFn', 'useDebounceFn', 'useThrottle', 'useDebounce'].map((name) => `ahooks#${name}`),
  functions: {
    useThrottleFn: { usages: [{ ...THROTTLE, as: 'hook (fn, { wait, leading, trailing }).run' }] },
    useDebounceFn: { usages: [{ ...DEBOUNCE, as: 'hook (fn, { wait, leading, trailing, maxWait }).run' }] },
    useThrottle: { usages: [{ ...THROTTLE, as: 'value hook (value, { wait, leading, trailing })' }] },
    useDebounce: {
      usages: [{ ...DEBOUNCE, as: 'value hook (value, { wait, leading, trailing, maxWait })' }],
    },
  },
};
