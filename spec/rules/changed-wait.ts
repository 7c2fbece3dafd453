import type { History } from '../judge/history.js';
import { isSoundWithoutCondition, when } from './causes.js';
import { hasEdge, type Rule, type RuleOutcome, type Violation } from './rule.js';
import { onlyForHooks } from './unchanged.js';

/** In waits. No window is still open after this long, whether the hook keeps the old wait or takes the new one. */
export const PAUSE_AFTER_CHANGE = 8;

/** A repeat is allowed: an effect that has the wait among its dependencies runs again when that changes. */
function reordering({ runs }: History): Violation | undefined {
  const index = runs.findIndex(
    ({ call }, position) => call !== null && call < (runs[position - 1]?.call ?? 0),
  );
  const [newer, older] = [runs[index - 1], runs[index]];
  if (!newer || !older) return undefined;
  return {
    moment: 0,
    at: older.at,
    variety: 'reorder',
    explain: () => ({
      sentence: `After the wait had changed, call #${older.call} ran at ${older.at} ms, later than the newer call #${newer.call}.`,
      expected: 'Calls run in the order in which they were made.',
      claim: { kind: 'once-in-order' },
    }),
  };
}

function check(history: History): RuleOutcome {
  const reordered = reordering(history);
  if (reordered) return reordered;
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
    'After a render that changes the wait, later calls still run, and none runs after a newer one. The call that waits at that moment may be dropped, and may keep either wait.',
  brief: 'A new wait freezes it, or reorders calls.',
  why: 'A wait often follows a setting, or the length of the text that is typed.',
  causes: {
    'The cleanup clears the timer, and leaves the ref that says one is running.': when(
      'stuck',
      isSoundWithoutCondition,
    ),
    "A new wait makes a new wrapper, and the old one's timer still runs.": when(
      'reorder',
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
  answersFor: [{ condition: 'new-wait', rules: [], check }],
};
