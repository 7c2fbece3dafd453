import { LEADING, TRAILING } from '../../spec/profiles/profile.js';
import { given, withoutFlush } from '../helper.js';
import type { Library } from './library.js';

export const radashi: Library = {
  packages: ['radashi'],
  surveyed: ['radashi', 'radashi#debounce'],
  functions: {
    throttle: {
      signature: '({ interval, trailing }, fn)',
      adapt: (throttle) => ({
        kind: 'throttle',
        defaults: LEADING,
        options: ['trailing'],
        create: (callback, { wait, trailing }) =>
          throttle({ interval: wait, ...given({ trailing }) }, callback),
      }),
    },
    debounce: {
      signature: '({ delay }, fn)',
      notes: [
        'Its `leading` is documented to apply to the very first call only, and its `flush` to take arguments of its own. Neither is checked.',
      ],
      adapt: (debounce) => ({
        kind: 'debounce',
        defaults: TRAILING,
        options: [],
        create: (callback, { wait }) => withoutFlush(debounce({ delay: wait }, callback)),
      }),
    },
  },
};
