import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

const DEBOUNCE = { kind: 'debounce', defaults: TRAILING } as const;

export const usehooksTs: Library = {
  packages: ['usehooks-ts'],
  surveyed: ['usehooks-ts#useDebounceCallback', 'usehooks-ts#useDebounceValue'],
  functions: {
    useDebounceCallback: { usages: [{ ...DEBOUNCE, as: 'hook (fn, wait, { leading, trailing, maxWait })' }] },
    useDebounceValue: {
      usages: [{ ...DEBOUNCE, as: 'state hook (value, wait, { leading, trailing, maxWait })[0]' }],
    },
  },
};
