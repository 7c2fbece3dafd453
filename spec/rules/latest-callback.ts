import type { History } from '../judge/history.js';
import { isSoundWithoutCondition, when } from './causes.js';
import type { Rule, RuleOutcome, Violation } from './rule.js';
import { onlyForHooks, sameAsPlain } from './unchanged.js';

function staleRun(history: History, expected: string): Violation | undefined {
  const index = history.runs.findIndex(({ isStale }) => isStale);
  if (index < 0) return undefined;
  const { at } = history.run(index);
  return {
    moment: history.momentOfRun(index),
    at,
    variety: 'stale',
    explain: () => ({
      sentence: `The run at ${at} ms used the callback of an earlier render.`,
      expected,
      claim: { kind: 'latest-callback' },
    }),
  };
}

function checkInline(history: History): RuleOutcome {
  const verdict = sameAsPlain(history, 'With a new callback on each render');
  return typeof verdict === 'object'
    ? verdict
    : (staleRun(history, 'The callback of the latest render.') ?? verdict);
}

/** New dependencies may start a new window, so the timing is free. */
function checkDeps(history: History): RuleOutcome {
  const stale = staleRun(history, 'The callback of the render that the call was made in, or a later one.');
  const last = history.steps.at(-1);
  if (stale || last?.kind !== 'call' || !history.terms.trailing) return stale ?? 'idle';
  if (
    history.runs.some(({ at }) => at >= last.at) ||
    !history.twin?.invocations.some(({ at }) => at >= last.at)
  )
    return 'held';
  return {
    moment: history.momentOfStep(history.steps.length),
    at: last.at,
    variety: 'lost',
    explain: () => ({
      sentence: `The dependencies changed, and call #${last.call} at ${last.at} ms, the last one, never ran.`,
      expected: `Call #${last.call} runs.`,
      claim: { kind: 'delivered', call: last.call },
    }),
  };
}

export const latestCallback: Rule = {
  id: 'latest-callback',
  level: 'SHOULD',
  promise:
    'With a new inline callback on each render, the timing is the same and a run uses the latest one. A hook whose docs ask for a memoised callback is exempt. One that takes a dependency list may start a new window when that changes, but does not lose the last call, or run a call with a callback that is older than the call.',
  brief: 'A new callback resets it, or an old one runs.',
  why: 'Most callbacks are inline, and an old one sees old state.',
  causes: {
    'The callback is a dependency of the wrapper or its cleanup, so a new one starts afresh. Keep it in a ref.':
      when('timing', isSoundWithoutCondition),
    'The wrapper or its timer keeps the callback that it was made with. Read it from a ref when it runs.':
      when('stale', isSoundWithoutCondition),
    'A change of the dependencies cancels the call that waits.': when('lost', isSoundWithoutCondition),
  },
  code: {
    diff: `
import { useCallback, useRef } from 'react';
function useDebouncedCallback(fn, wait) {
  const { current: state } = useRef({ fn });
+  state.fn = fn;
  return useCallback((...args) => {
    clearTimeout(state.timer);
    state.timer = setTimeout(() => state.fn(...args), wait);
  }, [wait]);
}`,
  },
  example: {
    schedule: 'wait=100 callback=inline call@0 render@10 call@20',
    invocations: '0#1 20#2',
    remark: 'The new callback gets a new window.',
  },
  skip: onlyForHooks,
  answersFor: [
    { condition: 'latest-callback', rules: [], needsTwin: true, check: checkInline },
    { condition: 'new-deps', rules: [], needsTwin: true, check: checkDeps },
  ],
};
