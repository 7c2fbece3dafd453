import type { Library } from './library.js';

export const ezezUtils: Library = {
  packages: ['@ezez/utils'],
  surveyed: ['@ezez/utils'],
  functions: {
    throttle: {
      usages: [{ as: '(fn, wait, { leading, trailing })', profile: 'backoff' }],
      waives: {
        'leading-edge:stuck':
          'Its `leading` is documented for the first call, and `cancel` is not said to bring that back.',
      },
    },
  },
};
