import { LEADING, TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const radashi: Library = {
  packages: ['radashi'],
  surveyed: ['radashi', 'radashi#debounce'],
  functions: {
    throttle: { usages: [{ as: '({ interval, trailing }, fn)', kind: 'throttle', defaults: LEADING }] },
    debounce: {
      usages: [{ as: '({ delay }, fn)', kind: 'debounce', defaults: TRAILING }],
      leavesOut: ['flush'],
      notes: [
        'Its `leading` is documented to apply to the very first call only, and its `flush` to take arguments of its own. Neither is checked.',
      ],
    },
  },
};
