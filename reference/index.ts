export { debounce } from './debounce.js';
export { throttle } from './throttle.js';
export type { DebounceOptions, Limited, ThrottleOptions } from './types.js';
