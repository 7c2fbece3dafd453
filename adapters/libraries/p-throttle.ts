import type { Library } from './library.js';

export const pThrottle: Library = {
  packages: ['p-throttle'],
  surveyed: ['p-throttle'],
  functions: {
    throttle: {
      usages: [
        { as: '({ limit, interval, strict: boolean, signal })(fn)', kind: 'queue', harmless: ['strict'] },
        { as: '(fn, limit, wait)', kind: 'queue' },
      ],
    },
  },
};
