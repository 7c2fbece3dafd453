import { given, waitArgument } from '../helper.js';
import type { Library } from './library.js';

export const ezezUtils: Library = {
  packages: ['@ezez/utils'],
  surveyed: ['@ezez/utils'],
  functions: {
    throttle: {
      signature: '(fn, wait | wait[], { leading, trailing })',
      adapt: (throttle) => ({
        profile: 'backoff',
        create: (callback, options) =>
          throttle(
            callback,
            waitArgument(options),
            given({ leading: options.leading, trailing: options.trailing }),
          ),
      }),
    },
  },
};
