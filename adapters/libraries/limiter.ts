import type { Library } from './library.js';

export const limiter: Library = {
  packages: ['limiter'],
  surveyed: ['limiter#RateLimiter', 'limiter#TokenBucket'],
  functions: {
    RateLimiter: {
      usages: [
        { as: 'gate new ({ tokensPerInterval: limit, interval }).removeTokens each (weight)', kind: 'queue' },
        { as: 'new (limit, wait).removeTokens each (weight, fn)', kind: 'queue' },
      ],
    },
    TokenBucket: {
      usages: [
        {
          as: 'gate new ({ bucketSize: limit, tokensPerInterval: limit, interval }).removeTokens each (weight)',
          kind: 'queue',
        },
        { as: 'new (limit, limit, wait).removeTokens each (weight, fn)', kind: 'queue' },
      ],
    },
  },
};
