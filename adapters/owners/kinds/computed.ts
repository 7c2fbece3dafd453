import { isOwnFunction } from '../stubs/registry.js';

/** For a computed value with no framework behind it. A wrapper is made once, and any other value each time, to the same effect. */
export function cachingFunctions(compute: () => unknown): () => unknown {
  let kept: unknown;
  return () => {
    const value = kept ?? compute();
    if (isOwnFunction(value)) kept = value;
    return value;
  };
}
