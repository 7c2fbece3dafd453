const CLEARS_NOTHING =
  'Equivalent: without the guard, clearTimeout is called when no timer is set, which does nothing.';

/**
 * Why each mutant that `compare` lets pass survives. A name is the file, line and column in the pinned
 * release, the mutator, and which of its mutants at that place.
 */
export const LIBRARY_SURVIVORS: Readonly<Record<string, string>> = {
  'underscore/throttle.js:27:11 ConditionalExpression 1': CLEARS_NOTHING,
  'es-toolkit/throttle.mjs:33:7 ConditionalExpression 1': CLEARS_NOTHING,
  'es-toolkit/throttle.mjs:53:7 ConditionalExpression 1': CLEARS_NOTHING,
  'es-toolkit/debounce.mjs:56:7 ConditionalExpression 1': CLEARS_NOTHING,
  'es-toolkit/debounce.mjs:63:7 ConditionalExpression 1': CLEARS_NOTHING,
};
