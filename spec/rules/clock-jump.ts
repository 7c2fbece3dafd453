import { isSoundWithoutCondition } from './causes.js';
import { lastCallsServed } from './deadlines.js';
import type { Rule } from './rule.js';

export const clockJump: Rule = {
  id: 'clock-jump',
  level: 'SHOULD',
  promise: 'A wall-clock change neither stalls delivery nor loses the last call.',
  brief: 'A clock change stalls it.',
  why: 'Time sync and people set clocks back. A throttle that trusts `Date` then goes silent for that long.',
  causes: {
    'Elapsed time is read from `Date`, which jumps. `performance.now()` does not.': isSoundWithoutCondition,
  },
  code: {
    diff: `
function throttle(fn, wait) {
-  const now = () => Date.now();
+  const now = () => performance.now();
  let last = -Infinity;
  return (...args) => {
    if (now() - last < wait) return;
    last = now();
    fn(...args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 clock@10:back=5000 call@200',
    invocations: '0#1 5100#2',
    remark: 'The second call waits for the clock to catch up.',
  },
  needsIdentity: true,
  answersFor: [
    {
      condition: 'clock-jump',
      rules: ['cancel', 'causality', 'arguments', 'leading-edge', 'trailing-edge', 'queue-order', 'quota'],
      // Two windows: a jump may cost the one that it falls in.
      check: (history) => lastCallsServed(history, 2 * history.terms.wait),
      variety: 'late',
    },
  ],
  applies: ({ trailing, kind }) => trailing && kind !== 'queue',
};
