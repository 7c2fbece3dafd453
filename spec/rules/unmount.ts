import type { History } from '../judge/history.js';
import { recursOn } from './causes.js';
import type { Rule, RuleOutcome } from './rule.js';
import { onlyForHooks } from './unchanged.js';

function check(history: History): RuleOutcome {
  const last = history.steps.at(-1);
  if (last?.ending !== 'unmount') return 'idle';
  const late = history.trace.invocations.find(
    (run) => run.at > last.at && (run.call === null || history.originOf(run) >= 0),
  );
  if (!late) return 'held';
  return {
    moment: history.momentOfStep(history.steps.length),
    at: late.at,
    explain: () => ({
      sentence: `The component unmounted at ${last.at} ms, yet the callback ran at ${late.at} ms.`,
      expected: `Nothing runs after ${last.at} ms.`,
      claim: { kind: 'nothing-after', at: last.at },
    }),
  };
}

export const unmount: Rule = {
  id: 'unmount',
  level: 'SHOULD',
  promise:
    'Nothing runs later than the unmount. A flush at that moment is allowed, and so are calls made after it.',
  brief: 'It runs after the unmount.',
  why: 'A late run sends a request, or navigates, for a screen that is gone.',
  causes: {
    'No effect cleans up, or its cleanup cancels another wrapper or timer than the one in use.': recursOn(
      'call@1000 call@1010 unmount@1020',
    ),
  },
  code: {
    diff: `
import { useEffect, useRef } from 'react';
function useDebouncedCallback(fn, wait) {
  const timer = useRef();
+  useEffect(() => () => clearTimeout(timer.current), []);
  return (...args) => { clearTimeout(timer.current); timer.current = setTimeout(fn, wait, ...args); };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 unmount@20',
    invocations: '0#1 100#2',
    remark: 'The waiting call still runs.',
  },
  independent: true,
  skip: (contract) =>
    contract.showsValues ? 'no value can show after an unmount' : onlyForHooks?.(contract),
  check,
};
