import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

// Both are documented to run on the trailing edge, and to be cleared when their root is disposed of.
const TRAILING_IN_A_ROOT = { as: 'Solid hook (fn, wait)', defaults: TRAILING } as const;

export const solidPrimitives: Library = {
  packages: ['@solid-primitives/scheduled'],
  surveyed: ['@solid-primitives/scheduled', '@solid-primitives/scheduled#debounce'],
  functions: {
    throttle: { usages: [{ ...TRAILING_IN_A_ROOT, kind: 'throttle' }] },
    debounce: { usages: [{ ...TRAILING_IN_A_ROOT, kind: 'debounce' }] },
  },
};
