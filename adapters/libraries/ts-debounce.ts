import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const tsDebounce: Library = {
  packages: ['ts-debounce'],
  surveyed: ['ts-debounce'],
  functions: {
    debounce: {
      usages: [
        {
          as: '(fn, wait, { isImmediate: leading, maxWait })',
          kind: 'debounce',
          defaults: TRAILING,
          exclusiveEdges: true,
        },
      ],
    },
  },
};
