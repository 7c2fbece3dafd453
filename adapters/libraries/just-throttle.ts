import { LEADING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const justThrottle: Library = {
  packages: ['just-throttle'],
  surveyed: ['just-throttle'],
  functions: {
    throttle: {
      usages: [
        {
          as: '(fn, wait, { leading, trailing })',
          kind: 'throttle',
          defaults: LEADING,
          // The leading edge takes precedence.
          edgesFor: ({ leading = true, trailing = true }) => ({ leading, trailing: trailing && !leading }),
        },
      ],
      leavesOut: ['flush'],
      notes: [
        'Its `flush` is documented to run the latest call even if that was dropped, so it is not checked.',
      ],
    },
  },
};
