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
      adapt: (factory, major) => ({
        kind: 'debounce',
        defaults: TRAILING,
        options: ['leading'],
        exclusiveEdges: true,
        create: (callback, { wait, leading: immediate = false }) =>
          withCancel(factory(callback, wait, major < 2 ? immediate : { immediate })),
      }),
    },
  },
};
