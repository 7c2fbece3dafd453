import type { History } from '../judge/history.js';
import { isSoundWithoutCondition, when } from './causes.js';
import { hasEdge, type Rule, type RuleOutcome } from './rule.js';
import { onlyForHooks } from './unchanged.js';

/** In waits. No window is still open after this long, whether the hook keeps the old wait or takes the new one. */
export const PAUSE_AFTER_CHANGE = 8;

function check(history: History): RuleOutcome {
  const { steps, terms } = history;
  const [previous, last] = [steps.at(-2), steps.at(-1)];
  if (last?.kind !== 'call' || last.at - (previous?.at ?? 0) < PAUSE_AFTER_CHANGE * terms.wait) return 'idle';
  if (history.runs.some(({ at }) => at >= last.at)) return 'held';
  return {
    moment: history.momentOfStep(steps.length),
    at: last.at,
    variety: 'stuck',
    explain: () => ({
      sentence: `After the wait had changed, call #${last.call} at ${last.at} ms never ran, though it came after a long pause.`,
      expected: `Call #${last.call} runs.`,
      claim: { kind: 'delivered', call: last.call },
    }),
  };
}

export const changedWait: Rule = {
  id: 'changed-wait',
  level: 'SHOULD',
  promise:
    'After a render that changes the wait, later calls still run, and no call runs twice or out of order. The call that waits at that moment may be dropped, and may keep either wait.',
  brief: 'A new wait freezes it, or reorders calls.',
  why: 'A wait often follows a setting, or the length of the text that is typed.',
  causes: {
    'The cleanup clears the timer, and leaves the ref that says one is running.': when(
      'stuck',
      isSoundWithoutCondition,
    ),
    "A new wait makes a new wrapper, and the old one's timer still runs.": when(
      'causality',
      isSoundWithoutCondition,
    ),
  },
  code: {
    diff: `
import { useEffect, useRef } from 'react';
function useThrottledCallback(fn, wait) {
  const timer = useRef();
-  useEffect(() => () => clearTimeout(timer.current), [wait]);
+  useEffect(() => () => { clearTimeout(timer.current); timer.current = undefined; }, [wait]);
  return (...args) => {
    if (timer.current) return;
    timer.current = setTimeout(() => { timer.current = undefined; }, wait);
    fn(...args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 render@20:wait=200 call@1000',
    invocations: '0#1',
    remark: 'The window never opens again.',
  },
  skip: onlyForHooks,
  applies: hasEdge,
  answersFor: [{ condition: 'new-wait', rules: ['causality'], varieties: ['causality'], check }],
};
