import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const debounceFn: Library = {
  packages: ['debounce-fn'],
  surveyed: ['debounce-fn'],
  functions: {
    debounce: {
      usages: [
        {
          as: '(fn, { wait, before: leading, after: trailing, maxWait })',
          kind: 'debounce',
          defaults: TRAILING,
          isWaitOptional: true,
        },
      ],
      waives: {
        'causality:repeat':
          '`before` and `after` are each documented to trigger a run, so with both a lone call runs twice.',
      },
    },
  },
};
