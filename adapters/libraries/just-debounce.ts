import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const justDebounce: Library = {
  packages: ['just-debounce'],
  surveyed: ['just-debounce'],
  functions: {
    debounce: {
      usages: [
        {
          as: '(fn, wait, leading, boolean.guarantee)',
          kind: 'debounce',
          defaults: TRAILING,
          exclusiveEdges: true,
        },
      ],
      waives: {
        'quiet-period with leading':
          'With `atStart`, its docs say that a call runs again once the delay has passed, which may count from the last run.',
      },
    },
  },
};
