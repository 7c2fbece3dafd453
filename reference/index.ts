export { asyncDebounce, asyncThrottle } from './async.js';
export { debounce } from './debounce.js';
export { throttle } from './throttle.js';
export type { AsyncLimited, DebounceOptions, Limited, ThrottleOptions } from './types.js';
