const NAN_WINDOW =
  'Equivalent: with a wait of 0 the window then ends at NaN, which sets the same zero timer.';

/** Why each mutant that the tool cannot kill survives. */
export const REFERENCE_SURVIVORS: Readonly<Record<string, string>> = {
  'dialects/frame-aligned.js: wait > 0 to true': NAN_WINDOW,
  'dialects/frame-aligned.js: wait > 0 to wait >= 0': NAN_WINDOW,
  'time.js: wait > 0 to wait >= 0': 'Equivalent: both branches give 0 for 0.',
  'time.js: wait > 0 to true':
    'Differs only for a wait that is no number, which no schedule can hold. reference.test.ts kills it.',
  'time.js: 2 ** 31 - 1 to 2 ** 31 + 1':
    'Differs only for a wait of over 24 days, which no schedule can hold. reference.test.ts kills it.',
};
