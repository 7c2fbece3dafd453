import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';
import { lodash } from './lodash.js';

const wrapper = { methods: ['cancel', 'flush'], returns: 'nothing' } as const;

export const esToolkit: Library = {
  packages: ['es-toolkit'],
  subpath: /^(?!compat)/,
  surveyed: ['es-toolkit', 'es-toolkit#debounce'],
  functions: {
    throttle: {
      wrapper,
      usages: [{ as: '(fn, wait, { edges, signal })', kind: 'throttle', defaults: BOTH_EDGES }],
    },
    debounce: {
      wrapper,
      usages: [{ as: '(fn, wait, { edges, signal })', kind: 'debounce', defaults: TRAILING }],
    },
  },
};

/** Documented as a drop-in replacement for lodash. */
export const esToolkitCompat: Library = {
  packages: ['es-toolkit'],
  subpath: /^compat/,
  surveyed: ['es-toolkit/compat', 'es-toolkit/compat#debounce'],
  functions: lodash.functions,
};
