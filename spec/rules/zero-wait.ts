import type { History } from '../judge/history.js';
import type { Rule, RuleOutcome } from './rule.js';

const CAUSE = 'A zero timer cannot reopen the gate within one burst, or elapsed time is compared with `>`.';

function check(history: History): RuleOutcome {
  if (history.steps.some((step) => step.kind !== 'call')) return 'idle';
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
      cause: CAUSE,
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
  causes: [CAUSE],
  example: { schedule: 'wait=0 call@0 call@0', invocations: '0#1', remark: 'The second call is dropped.' },
  needsIdentity: true,
  covers: [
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
