import { TRAILING } from '../../spec/profiles/profile.js';
import { withCancel } from '../helper.js';
import type { Library } from './library.js';

export const debounce: Library = {
  packages: ['debounce'],
  surveyed: ['debounce'],
  functions: {
    debounce: {
      // Release 1 took the boolean itself.
      signature: (major) => (major < 2 ? '(fn, wait, immediate)' : '(fn, wait, { immediate })'),
      adapt: (helper, major) => ({
        kind: 'debounce',
        defaults: TRAILING,
        options: ['leading'],
        exclusiveEdges: true,
        create: (callback, { wait, leading: immediate = false }) =>
          withCancel(helper(callback, wait, major < 2 ? immediate : { immediate })),
      }),
    },
  },
};
