import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

export const rxjs: Library = {
  packages: ['rxjs'],
  surveyed: ['throttleTime', 'auditTime', 'debounceTime'].map((name) => `rxjs#${name}`),
  // Another stream says how long these wait.
  lookalikes: ['debounce', 'throttle'],
  functions: {
    // Older releases document a default for the whole object, and none for each edge. So the edges are measured.
    throttleTime: {
      usages: [{ as: 'operator (wait, _.scheduler, { leading, trailing })', kind: 'throttle' }],
    },
    auditTime: { usages: [{ as: 'operator (wait)', kind: 'throttle', defaults: TRAILING }] },
    debounceTime: { usages: [{ as: 'operator (wait)', kind: 'debounce', defaults: TRAILING }] },
  },
};
