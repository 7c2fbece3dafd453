import { LEADING } from '../../spec/profiles/profile.js';
import { given, withoutFlush } from '../helper.js';
import type { Library } from './library.js';

export const justThrottle: Library = {
  packages: ['just-throttle'],
  surveyed: ['just-throttle'],
  functions: {
    throttle: {
      signature: '(fn, wait, { leading })',
      notes: [
        'Its `flush` is documented to run the latest call even if that was dropped, so it is not checked.',
      ],
      adapt: (throttle) => ({
        kind: 'throttle',
        defaults: LEADING,
        options: ['leading'],
        exclusiveEdges: true,
        create: (callback, { wait, leading }) => withoutFlush(throttle(callback, wait, given({ leading }))),
      }),
    },
  },
};
