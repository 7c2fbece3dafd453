import { isSoundWithoutCondition } from './causes.js';
import type { Rule } from './rule.js';
import { onlyForHooks, sameAsPlain } from './unchanged.js';

export const strictMode: Rule = {
  id: 'strict-mode',
  level: 'MUST',
  promise: 'The runs in StrictMode equal those without it.',
  brief: 'StrictMode changes its runs.',
  why: 'New React apps are in StrictMode, so such a hook is dead in development, and after every fast refresh.',
  causes: {
    'StrictMode runs each effect, its cleanup, and the effect again. The first run or the cleanup leaves a ref or a cancelled wrapper that the second run does not reset.':
      isSoundWithoutCondition,
  },
  example: { schedule: 'wait=100 strictMode=true call@0', invocations: 'none', remark: 'Nothing ever runs.' },
  skip: onlyForHooks,
  answersFor: [
    {
      condition: 'strict-mode',
      rules: [],
      needsTwin: true,
      check: (history) => sameAsPlain(history, 'In StrictMode'),
    },
  ],
};
