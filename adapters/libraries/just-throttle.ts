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
          // Its docs say that the leading edge forces the trailing one off.
          edgesFor: ({ leading = true, trailing = true }) => ({ leading, trailing: trailing && !leading }),
        },
      ],
      leavesOut: ['flush'],
      notes: [
        'Its `flush` is documented to invoke the function at once, whether a call waits or not, so it is not checked.',
      ],
    },
  },
};
