import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

const CALLBACK = 'Svelte hook (fn, wait)';
const STATE = 'Svelte value hook new (getter(value), wait).current';

export const runed: Library = {
  packages: ['runed'],
  surveyed: ['useThrottle', 'useDebounce', 'Throttled', 'Debounced'].map((name) => `runed#${name}`),
  functions: {
    // The docs name no edges for the throttles, so those are measured.
    useThrottle: { usages: [{ as: CALLBACK, kind: 'throttle' }] },
    useDebounce: { usages: [{ as: CALLBACK, kind: 'debounce', defaults: TRAILING }] },
    Throttled: { usages: [{ as: STATE, kind: 'throttle' }] },
    Debounced: { usages: [{ as: STATE, kind: 'debounce', defaults: TRAILING }] },
  },
};
