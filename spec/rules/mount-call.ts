import { isSoundWithoutCondition } from './causes.js';
import type { Rule } from './rule.js';
import { onlyForHooks, sameAsPlain } from './unchanged.js';

export const mountCall: Rule = {
  id: 'mount-call',
  level: 'SHOULD',
  promise: 'A call from an effect, as the component mounts, runs like any other.',
  brief: 'A call from a mount effect is lost.',
  why: 'The first search or measurement is usually started by an effect, before any second render.',
  causes: {
    'The wrapper is put into state by an effect, so what the first render returns does nothing.':
      isSoundWithoutCondition,
  },
  code: {
    diff: `
import { useEffect, useState } from 'react';
function useDebouncedCallback(fn, wait) {
-  const [state, setState] = useState();
-  useEffect(() => setState({}), []);
+  const [state] = useState({});
  return (...args) => {
    if (!state) return;
    clearTimeout(state.timer);
    state.timer = setTimeout(fn, wait, ...args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 callsOnMount=true call@0',
    invocations: 'none',
    remark: 'The call never runs.',
  },
  skip: onlyForHooks,
  answersFor: [
    {
      condition: 'mount-call',
      rules: [],
      needsTwin: true,
      check: (history) => sameAsPlain(history, 'From a mount effect'),
    },
  ],
};
