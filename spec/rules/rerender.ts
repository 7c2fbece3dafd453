import { isSoundWithoutCondition } from './causes.js';
import type { Rule } from './rule.js';
import { onlyForHooks, sameAsPlain } from './unchanged.js';

export const rerender: Rule = {
  id: 'rerender',
  level: 'MUST',
  promise: 'A render with the same callback and options changes nothing.',
  brief: 'A render changes its runs.',
  why: 'A component renders whenever its parent does, and typing is what makes it render.',
  causes: {
    'The wrapper or its timer is made anew on each render, or an effect lacks its dependency list.':
      isSoundWithoutCondition,
  },
  code: {
    diff: `
import { useRef } from 'react';
function useDebouncedCallback(fn, wait) {
-  const timer = { current: undefined };
+  const timer = useRef();
  return (...args) => { clearTimeout(timer.current); timer.current = setTimeout(fn, wait, ...args); };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 render@10 call@20',
    invocations: '0#1 20#2',
    remark: 'The render forgets the open window.',
  },
  skip: onlyForHooks,
  answersFor: [
    {
      condition: 'rerender',
      rules: [],
      needsTwin: true,
      check: (history) => sameAsPlain(history, 'With a render'),
    },
  ],
};
