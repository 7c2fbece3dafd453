import type { History } from '../judge/history.js';
import { isSoundWithoutCondition, when } from './causes.js';
import type { Rule, RuleOutcome } from './rule.js';
import { onlyForHooks, sameAsPlain } from './unchanged.js';

function check(history: History): RuleOutcome {
  const verdict = sameAsPlain(history, 'With a new callback on each render');
  const index = history.runs.findIndex(({ isStale }) => isStale);
  if (typeof verdict === 'object' || index < 0) return verdict;
  const { at } = history.run(index);
  return {
    moment: history.momentOfRun(index),
    at,
    variety: 'stale',
    explain: () => ({
      sentence: `The run at ${at} ms used the callback of an earlier render.`,
      expected: 'The callback of the latest render.',
      claim: { kind: 'latest-callback' },
    }),
  };
}

export const latestCallback: Rule = {
  id: 'latest-callback',
  level: 'SHOULD',
  promise:
    'With a new inline callback on each render, the timing is the same and a run uses the latest one. A hook whose docs ask for a memoised callback, or that takes a dependency list, is exempt.',
  brief: 'An inline callback resets it, or goes stale.',
  why: 'Most callbacks are inline, and an old one sees old state.',
  causes: {
    'The callback is a dependency of the wrapper or its cleanup, so a new one starts afresh. Keep it in a ref.':
      when('timing', isSoundWithoutCondition),
    'The wrapper or its timer keeps the callback that it was made with. Read it from a ref when it runs.':
      when('stale', isSoundWithoutCondition),
  },
  example: {
    schedule: 'wait=100 callback=inline call@0 render@10 call@20',
    invocations: '0#1 20#2',
    remark: 'The new callback gets a new window.',
  },
  skip: (contract) =>
    onlyForHooks?.(contract) ??
    (contract.unfit?.includes('latest-callback')
      ? 'it takes no callback, or a dependency list with it'
      : undefined),
  answersFor: [{ condition: 'latest-callback', rules: [], needsTwin: true, check }],
};
