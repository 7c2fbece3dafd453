import type { History } from '../judge/history.js';
import { isSoundWithoutCondition } from './causes.js';
import type { Rule, RuleOutcome } from './rule.js';
import { onlyForHooks, sameAsPlain } from './unchanged.js';

/** StrictMode may repeat an effect's run at the mount, as it does for `useEffect`. It must not add or remove that run. */
function check(history: History): RuleOutcome {
  // A mount effect's call is made twice, and its two runs count as one. That cannot be told from a hook that repeats it anyway.
  if (history.twin?.invocations.filter(({ call }) => call === 1)[1]) return 'idle';
  const verdict = sameAsPlain(history, 'In StrictMode');
  const [[strict], [plain]] = [history.trace.hook?.mountRuns ?? [], history.twin?.hook?.mountRuns ?? []];
  if (typeof verdict === 'object' || (strict === undefined) === (plain === undefined)) return verdict;
  return {
    since: 3,
    moment: 0,
    at: strict ?? plain ?? 0,
    variety: 'mount',
    explain: () => ({
      sentence:
        plain === undefined
          ? `In StrictMode the effect ran for the mount, at ${strict} ms, and otherwise it does not.`
          : `In StrictMode the effect did not run for the mount, and otherwise it does, at ${plain} ms.`,
      expected: 'It runs for the mount in both, or in neither.',
      claim: { kind: 'same-as-plain' },
    }),
  };
}

export const strictMode: Rule = {
  id: 'strict-mode',
  level: 'MUST',
  promise:
    'The runs in StrictMode equal those without it. That includes a call from a mount effect, and whether an effect hook runs for the mount.',
  brief: 'StrictMode changes its runs.',
  why: 'New React apps are in StrictMode, so such a hook is dead in development, and after every fast refresh.',
  causes: {
    'StrictMode runs each effect, its cleanup, and the effect again. The first run or the cleanup leaves a ref or a cancelled wrapper that the second run does not reset.':
      isSoundWithoutCondition,
  },
  code: {
    diff: `
import { useEffect, useRef } from 'react';
function useDebouncedCallback(fn, wait) {
  const { current: state } = useRef({});
-  useEffect(() => () => { state.isGone = true; }, []);
+  useEffect(() => { state.isGone = false; return () => { state.isGone = true; }; }, []);
  return (...args) => {
    clearTimeout(state.timer);
    state.timer = setTimeout(() => state.isGone || fn(...args), wait);
  };
}`,
  },
  example: { schedule: 'wait=100 strictMode=true call@0', invocations: 'none', remark: 'Nothing ever runs.' },
  skip: onlyForHooks,
  answersFor: [
    {
      condition: 'strict-mode',
      rules: [],
      needsTwin: true,
      check,
    },
  ],
};
