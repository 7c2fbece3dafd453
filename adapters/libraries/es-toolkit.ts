import type { Edges } from '../../spec/contract.js';
import { BOTH_EDGES, TRAILING } from '../../spec/profiles/profile.js';
import { edgeList } from '../helper.js';
import type { Library, LibraryFunction } from './library.js';
import { lodash } from './lodash.js';

function withEdges(kind: 'throttle' | 'debounce', defaults: Edges): LibraryFunction {
  return {
    signature: '(fn, wait, { edges })',
    adapt: (helper) => ({
      kind,
      defaults,
      options: ['leading', 'trailing'],
      create: (callback, { wait, leading, trailing }) =>
        leading === undefined && trailing === undefined
          ? helper(callback, wait)
          : helper(callback, wait, {
              edges: edgeList(leading ?? defaults.leading, trailing ?? defaults.trailing),
            }),
    }),
  };
}

export const esToolkit: Library = {
  packages: ['es-toolkit'],
  subpath: /^(?!compat)/,
  surveyed: ['es-toolkit', 'es-toolkit#debounce'],
  functions: { throttle: withEdges('throttle', BOTH_EDGES), debounce: withEdges('debounce', TRAILING) },
};

/** Documented as a drop-in replacement for lodash. */
export const esToolkitCompat: Library = {
  packages: ['es-toolkit'],
  subpath: /^compat/,
  surveyed: ['es-toolkit/compat', 'es-toolkit/compat#debounce'],
  functions: lodash.functions,
};
