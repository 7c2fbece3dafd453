import type { Wrapper } from './adapter.js';

/** Someone else's `throttle` or `debounce`, whose parameters are known only at run time. */
export type Helper = (...args: unknown[]) => Wrapper;
