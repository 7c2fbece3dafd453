import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const debouncePromise: Library = {
  packages: ['debounce-promise'],
  surveyed: ['debounce-promise'],
  functions: {
    debounce: {
      usages: [{ as: '(fn, wait, { leading })', kind: 'debounce', defaults: TRAILING, isWaitOptional: true }],
    },
  },
};
