const CLEARS_NOTHING =
  'Equivalent: without the guard, clearTimeout is called when no timer is set, which does nothing.';

const CONSTANT_DEPENDENCY = 'Equivalent: a dependency that never changes is as good as none.';
const BAD_NUMBER =
  'Differs only for a wait or limit that is no finite number, which no schedule passes where one is required.';
const ERROR_TEXT = 'Changes only the name or the message of an error, which no trace holds.';
const DEBUG_ONLY = 'Changes only a counter or a stack that is kept for debugging.';
const NO_WRAPPER = 'It refuses every call or returns no wrapper, so compare exits 2 with an error.';
const WHEN_DISABLED =
  "Differs only once the wrapper's `isEnabled` is set to false, and no schedule sets a property.";
const ALWAYS_STATED = "Differs only if `immediate` is left out, and the library's adapter always passes it.";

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
  'mantine/use-debounced-value.mjs:4:51 ObjectLiteral 1':
    'Equivalent: a missing `leading` is as falsy as `false`.',
  'mantine/use-debounced-value.mjs:14:5 ArrayDeclaration 1': CONSTANT_DEPENDENCY,
  'mantine/use-debounced-value.mjs:18:5 ArrayDeclaration 1': CONSTANT_DEPENDENCY,
  'mantine/use-debounced-value.mjs:25:5 ArrayDeclaration 1': CONSTANT_DEPENDENCY,
  'mantine/use-debounced-value.mjs:48:5 ArrayDeclaration 1': CONSTANT_DEPENDENCY,
  'mantine/use-debounced-value.mjs:52:3 ObjectLiteral 1':
    'Removes `flush`. A lost method is a difference in features, which fails with --strict.',
  'p-debounce/index.js:2:6 BooleanLiteral 1': NO_WRAPPER,
  'p-debounce/index.js:2:6 ConditionalExpression 2': BAD_NUMBER,
  'p-debounce/index.js:2:30 BlockStatement 1': BAD_NUMBER,
  'p-debounce/index.js:3:23 StringLiteral 1': ERROR_TEXT,
  'p-debounce/index.js:15:4 OptionalChaining 1': 'Equivalent: only a signal calls this listener.',
  'p-debounce/index.js:21:22 ArrayDeclaration 1': 'Equivalent: after an abort the list is never read again.',
  'p-debounce/index.js:82:27 ConditionalExpression 1':
    'Equivalent: to add the same listener again does nothing.',
  'backburner.js/backburner.js:755:7 UpdateOperator 1': DEBUG_ONLY,
  'backburner.js/backburner.js:761:40 ConditionalExpression 2':
    'Equivalent: a missing `immediate` is as falsy as `false`.',
  'backburner.js/backburner.js:761:79 BooleanLiteral 1': ALWAYS_STATED,
  'backburner.js/backburner.js:779:15 ConditionalExpression 2':
    'Equivalent: the other branch moves the timer to the place where it already is.',
  'backburner.js/backburner.js:784:40 ArithmeticOperator 1': DEBUG_ONLY,
  'p-throttle/index.js:5:9 StringLiteral 1': ERROR_TEXT,
  'p-throttle/index.js:6:15 StringLiteral 1': ERROR_TEXT,
  'p-throttle/index.js:12:23 StringLiteral 1': ERROR_TEXT,
  'p-throttle/index.js:16:23 StringLiteral 1': ERROR_TEXT,
  'p-throttle/index.js:11:6 ConditionalExpression 2': BAD_NUMBER,
  'p-throttle/index.js:11:31 BlockStatement 1': BAD_NUMBER,
  'p-throttle/index.js:15:6 ConditionalExpression 2': BAD_NUMBER,
  'p-throttle/index.js:15:34 BlockStatement 1': BAD_NUMBER,
  'p-throttle/index.js:10:50 BlockStatement 1': NO_WRAPPER,
  'p-throttle/index.js:11:6 ConditionalExpression 1': NO_WRAPPER,
  'p-throttle/index.js:15:6 BooleanLiteral 1': NO_WRAPPER,
  'p-throttle/index.js:15:6 ConditionalExpression 1': NO_WRAPPER,
  'p-throttle/index.js:66:22 BlockStatement 1': NO_WRAPPER,
  'p-throttle/index.js:55:7 EqualityOperator 1':
    'Equivalent: at the very moment of its turn, both branches note that time and give no delay.',
  'p-throttle/index.js:68:8 ConditionalExpression 2': WHEN_DISABLED,
  'p-throttle/index.js:68:30 BlockStatement 1': WHEN_DISABLED,
  'p-throttle/index.js:69:13 ArrowFunction 1': WHEN_DISABLED,
};
