import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

const PROMISED = { kind: 'debounce', defaults: TRAILING, exclusiveEdges: true } as const;

export const pDebounce: Library = {
  packages: ['p-debounce'],
  surveyed: ['p-debounce', 'p-debounce#default.promise'],
  functions: {
    debounce: {
      usages: [
        { ...PROMISED, as: '(fn, wait, { before: leading, signal })' },
        { ...PROMISED, as: '(fn, wait, { leading })' },
      ],
    },
    promise: {
      exportName: 'default.promise',
      usages: [{ as: '(fn, { after: boolean })', kind: 'single-flight' }],
    },
  },
};
