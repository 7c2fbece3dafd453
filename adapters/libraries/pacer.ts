import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library, LibraryFunction } from './library.js';

const CALL = '(fn, { wait, leading, trailing })';
const INSTANCE = `new ${CALL}.maybeExecute`;

const throttle = (as: string): LibraryFunction => ({
  usages: [{ as, kind: 'throttle', defaults: BOTH_EDGES }],
});
const debounce = (as: string): LibraryFunction => ({
  usages: [{ as, kind: 'debounce', defaults: TRAILING }],
});

const LIMITED = '(fn, { limit, window: wait })';
const quota = (as: string): LibraryFunction => ({ usages: [{ as, kind: 'quota' }] });

export const pacer: Library = {
  packages: ['@tanstack/pacer'],
  // Each function gives the `maybeExecute` of a class, which has `cancel` and `flush` besides.
  surveyed: [
    'Throttler',
    'Debouncer',
    'AsyncThrottler',
    'AsyncDebouncer',
    'RateLimiter',
    'AsyncRateLimiter',
  ].map((name) => `@tanstack/pacer#${name}`),
  functions: {
    throttle: throttle(CALL),
    debounce: debounce(CALL),
    asyncThrottle: throttle(CALL),
    asyncDebounce: debounce(CALL),
    Throttler: throttle(INSTANCE),
    Debouncer: debounce(INSTANCE),
    AsyncThrottler: throttle(INSTANCE),
    AsyncDebouncer: debounce(INSTANCE),
    rateLimit: quota(LIMITED),
    asyncRateLimit: quota(LIMITED),
    RateLimiter: quota(`new ${LIMITED}.maybeExecute`),
    AsyncRateLimiter: quota(`new ${LIMITED}.maybeExecute`),
  },
};
