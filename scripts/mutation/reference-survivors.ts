// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the names quote code.

const UNIT_TEST = 'reference.test.ts kills it.';
const ERROR_TEXT = `Changes only the name or the message of an error, which no trace holds. ${UNIT_TEST}`;
const NO_FUNCTION = `Differs only for a callback that is no function, which no schedule passes. ${UNIT_TEST}`;

/** Why each mutant that the tool cannot kill survives. */
export const REFERENCE_SURVIVORS: Readonly<Record<string, string>> = {
  "async.js: { name: 'AbortError' } to {}": ERROR_TEXT,
  'async.js: \'AbortError\' to ""': ERROR_TEXT,
  'async.js: \'The call was cancelled\' to ""': ERROR_TEXT,
  'async.js: \'Both edges are off\' to ""': ERROR_TEXT,
  'async.js: options?.signal to options.signal': `Differs only with no options, and the reference's adapter always passes them. ${UNIT_TEST}`,
  "inputs.js: { if (typeof callback !== 'function') throw new TypeError(`The callback must be a function, not ${typeof callback}`); } to {}":
    NO_FUNCTION,
  "inputs.js: typeof callback !== 'function' to false": NO_FUNCTION,
  'inputs.js: `The callback must be a function, not ${typeof callback}` to ``': NO_FUNCTION,
  'dialects/keyed.js: performance.now() <= busyUntil to performance.now() < busyUntil':
    'Equivalent: at the very end of its window, a key that is kept acts like a new one.',
  'time.js: wait > 0 to wait >= 0': 'Equivalent: both branches give 0 for 0.',
  'time.js: wait > 0 to true': `Differs only for a wait that is negative or no number, which no schedule gives it. ${UNIT_TEST}`,
  'time.js: 2 ** 31 - 1 to 2 ** 31 + 1': `Differs only for a wait of over 24 days, which no schedule can hold. ${UNIT_TEST}`,
};
