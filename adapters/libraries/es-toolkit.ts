import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';
import { lodash } from './lodash.js';

export const esToolkit: Library = {
  packages: ['es-toolkit'],
  subpath: /^(?!compat)/,
  surveyed: ['es-toolkit', 'es-toolkit#debounce'],
  functions: {
    throttle: { usages: [{ as: '(fn, wait, { edges, signal })', kind: 'throttle', defaults: BOTH_EDGES }] },
    debounce: { usages: [{ as: '(fn, wait, { edges, signal })', kind: 'debounce', defaults: TRAILING }] },
  },
};

/** Documented as a drop-in replacement for lodash. */
export const esToolkitCompat: Library = {
  packages: ['es-toolkit'],
  subpath: /^compat/,
  surveyed: ['es-toolkit/compat', 'es-toolkit/compat#debounce'],
  functions: lodash.functions,
};
