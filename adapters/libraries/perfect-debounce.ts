import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const perfectDebounce: Library = {
  packages: ['perfect-debounce'],
  surveyed: ['perfect-debounce'],
  functions: {
    debounce: {
      usages: [
        {
          as: '(fn, wait, { leading, trailing: boolean })',
          kind: 'debounce',
          defaults: TRAILING,
          exclusiveEdges: true,
        },
      ],
      waives: {
        'promise-result:other':
          'A call that is made while the callback runs is documented to get the result of that run.',
        'in-flight:quiet-period': 'The last such call is documented to run once the callback is done.',
      },
      notes: [
        'Its `trailing` is documented to be about calls made while the callback runs, so it is not checked as an edge.',
      ],
    },
  },
};
