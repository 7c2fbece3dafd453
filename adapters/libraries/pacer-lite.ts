import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

const CALL = 'new (fn, { wait, leading, trailing }).maybeExecute';

export const pacerLite: Library = {
  packages: ['@tanstack/pacer-lite'],
  surveyed: ['@tanstack/pacer-lite', '@tanstack/pacer-lite#debounce'],
  functions: {
    throttle: { exportName: 'LiteThrottler', usages: [{ as: CALL, kind: 'throttle', defaults: BOTH_EDGES }] },
    debounce: { exportName: 'LiteDebouncer', usages: [{ as: CALL, kind: 'debounce', defaults: TRAILING }] },
  },
};
