import type { Library } from './library.js';

export const throttledQueue: Library = {
  packages: ['throttled-queue'],
  surveyed: ['throttled-queue'],
  lookalikes: ['default', 'throttledQueue'],
  functions: {
    throttledQueue: {
      usages: [
        { as: '({ maxPerInterval: limit, interval }) each (fn)', kind: 'queue' },
        { as: '(limit, wait) each (fn)', kind: 'queue' },
      ],
    },
  },
};
