import type { History } from '../judge/history.js';
import { when } from './causes.js';
import type { Rule, RuleOutcome } from './rule.js';

function check(history: History): RuleOutcome {
  // A leading call that waits for a zero timer or a frame may give way to a newer one, at any wait.
  const { defersLeading, trailing } = history.terms;
  if ((defersLeading && trailing) || history.steps.some((step) => step.kind !== 'call')) return 'idle';
  const index = history.steps.findIndex((_, position) => history.deliveryIndex(position) < 0);
  if (index < 0) return 'held';
  const { call, at } = history.step(index);
  return {
    moment: history.momentOfStep(index),
    at,
    variety: 'dropped',
    explain: () => ({
      sentence: `Call #${call} at ${at} ms never ran, though the wait is 0.`,
      expected: 'Every call runs.',
      claim: { kind: 'delivered', call },
    }),
  };
}

export const zeroWait: Rule = {
  id: 'zero-wait',
  level: 'SHOULD',
  promise:
    'With `wait` 0 a leading throttle drops nothing, and no kind repeats, reorders or loses its last call.',
  brief: 'A wait of 0 loses calls.',
  why: 'A wait of 0 is how configuration and tests switch throttling off.',
  causes: {
    'A wait of 0 is taken for none, as in `wait || 250`, so the default is used.': ({ play }) =>
      play('wait=0 call@1000 call@1005').invocations.every(({ at }) => at < 1005 || at > 1010),
    'A zero timer cannot reopen the gate within one burst, or elapsed time is compared with `>`.': when(
      'dropped',
      ({ recurs }) => !recurs('wait=0 call@1000 call@1005'),
    ),
  },
  code: {
    diff: `
function throttle(fn, wait) {
  let last = -Infinity;
  return (...args) => {
-    if (performance.now() - last < (wait || 250)) return;
+    if (performance.now() - last < (wait ?? 250)) return;
    last = performance.now();
    fn(...args);
  };
}`,
  },
  example: { schedule: 'wait=0 call@0 call@0', invocations: '0#1', remark: 'The second call is dropped.' },
  needsIdentity: true,
  answersFor: [
    {
      check,
      condition: 'zero-wait',
      rules: ['cancel', 'causality', 'arguments', 'trailing-edge', 'queue-order'],
    },
  ],
  skip: ({ fixedWait, modes }) =>
    fixedWait !== undefined || modes[0].kind === 'quota' ? 'a wait of 0 has no meaning here' : undefined,
  applies: ({ kind, leading }) => kind === 'throttle' && leading,
};
