import { expect, test } from 'vitest';
import { CORRECT_STYLES } from '../testing/correct-styles.js';
import { byScript, rulesWith, WIDE } from '../testing/results.js';
import { fileWith } from '../testing/scratch.js';
import { check } from './check.js';

/** Each warning that a style earns, by what its code does. Any other warning is false. */
const EARNED = {
  // A call in the tick of a run finds the gate shut, and the style drops it or keeps only the last.
  'zero-wait': [
    'flag',
    'exclusive boundary',
    'interval that stops when idle',
    'recursive timer',
    'timer 1 ms late',
    'async loop',
    'promise that rejects dropped calls',
    'browser globals and numeric ids',
    'class with a refreshed timer',
    'one ticker for the module',
  ],
  // Only a timer reopens the gate, and no trailing run makes up for the call.
  'late-timers': [
    'flag',
    'promise that rejects dropped calls',
    'one ticker for the module',
    'debounce with a reset timer',
  ],
  // It reads `Date`.
  'clock-jump': [
    'timestamp',
    'remaining time',
    'timer 1 ms late',
    'leading call on a zero timer',
    'leading call in a microtask',
    'leading call on nextTick',
    'time captured at import',
    'state per receiver',
    'one ticker for the module',
    'queue',
  ],
  // `job` is never cleared.
  retention: ['leading call on a zero timer', 'once per animation frame'],
  // A failure skips the sleep.
  exceptions: ['async loop'],
  // One timer holds the whole backlog's delay.
  'option-values': ['queue'],
};

test.each(Object.entries(CORRECT_STYLES))(
  '%s breaks no MUST rule, and gets no false warning',
  async (name, source) => {
    const result = await check(fileWith(source), byScript(WIDE));
    const failures = result.results
      .filter(({ status }) => status === 'fail')
      .map(({ findings }) => findings[0]);
    expect(failures).toEqual([]);
    expect(rulesWith(result, 'warn').sort()).toEqual(
      Object.keys(EARNED)
        .filter((rule) => EARNED[rule].includes(name))
        .sort(),
    );
    expect(rulesWith(result, 'pass')).toEqual(
      expect.arrayContaining(['causality', 'arguments', 'isolation']),
    );
    expect(
      rulesWith(result, 'pass').filter((rule) => rule === 'spacing' || rule === 'quiet-period'),
    ).toHaveLength(1);
  },
);
