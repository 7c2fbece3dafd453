import type { Library } from './library.js';

export const rateLimiterFlexible: Library = {
  packages: ['rate-limiter-flexible'],
  surveyed: ['rate-limiter-flexible#RateLimiterMemory'],
  functions: {
    RateLimiterMemory: {
      usages: [
        { as: 'gate new ({ points: limit, duration: seconds }).consume each (key, weight)', kind: 'quota' },
      ],
    },
  },
};
