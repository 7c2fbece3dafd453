import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

const THROTTLE = { kind: 'throttle', defaults: BOTH_EDGES } as const;
const DEBOUNCE = { kind: 'debounce', defaults: TRAILING } as const;

export const mantine: Library = {
  packages: ['@mantine/hooks'],
  surveyed: ['useThrottledCallback', 'useDebouncedCallback', 'useThrottledValue', 'useDebouncedValue'].map(
    (name) => `@mantine/hooks#${name}`,
  ),
  functions: {
    useThrottledCallback: { usages: [{ ...THROTTLE, as: 'hook (fn, wait)' }] },
    useDebouncedCallback: {
      usages: [
        // Releases differ in whether `leading` keeps the trailing edge, so that is measured.
        { as: 'hook (fn, { delay, leading, maxWait })', kind: 'debounce' },
        { ...DEBOUNCE, as: 'hook (fn, wait)' },
      ],
    },
    useThrottledValue: { usages: [{ ...THROTTLE, as: 'value hook (value, wait)' }] },
    useDebouncedValue: { usages: [{ ...DEBOUNCE, as: 'value hook (value, wait, { leading })[0]' }] },
  },
};
