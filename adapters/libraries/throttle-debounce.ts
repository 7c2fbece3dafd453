import { given, not } from '../helper.js';
import type { Library } from './library.js';

/** Before release 4 the options were one boolean, ahead of the callback. */
const isPositional = (major: number): boolean => major < 4;

export const throttleDebounce: Library = {
  packages: ['throttle-debounce'],
  surveyed: ['throttle-debounce', 'throttle-debounce#debounce'],
  functions: {
    throttle: {
      signature: (major) =>
        isPositional(major)
          ? '(wait, noTrailing, fn)'
          : '(wait, fn, { noLeading, noTrailing, debounceMode })',
      adapt: (throttle, major) =>
        isPositional(major)
          ? {
              profile: 'throttle-debounce-positional',
              create: (callback, { wait, trailing = true }) => throttle(wait, !trailing, callback),
            }
          : {
              profile: 'throttle-debounce',
              create: (callback, { wait, leading, trailing, debounceMode }) =>
                throttle(
                  wait,
                  callback,
                  given({ noLeading: not(leading), noTrailing: not(trailing), debounceMode }),
                ),
            },
    },
    debounce: {
      signature: (major) => (isPositional(major) ? '(wait, atBegin, fn)' : '(wait, fn, { atBegin })'),
      adapt: (debounce, major) =>
        isPositional(major)
          ? {
              profile: 'throttle-debounce-positional',
              create: (callback, { wait, leading = false }) => debounce(wait, leading, callback),
            }
          : {
              profile: 'throttle-debounce',
              create: (callback, { wait, leading }) => debounce(wait, callback, given({ atBegin: leading })),
            },
    },
  },
};
