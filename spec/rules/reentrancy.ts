import { gives, isSoundWithoutCondition, when } from './causes.js';
import type { Rule } from './rule.js';

export const reentrancy: Rule = {
  id: 'reentrancy',
  level: 'SHOULD',
  promise: 'The rules hold when the callback calls, cancels or flushes its own wrapper.',
  brief: 'A callback that uses the wrapper upsets it.',
  why: 'A scroll handler that scrolls calls itself. With the gate still open that is endless recursion.',
  causes: {
    'State is reset only after the callback returns, which wipes the call that the callback made.': when(
      'trailing-edge',
      isSoundWithoutCondition,
    ),
    'State is updated only after the callback returns, so the gate closes too late.': gives(
      'call@1000:recalls',
      /^(\d+)#1 \1#2/,
    ),
  },
  code: {
    diff: `
function throttle(fn, wait) {
  let last = -Infinity;
  return (...args) => {
    if (performance.now() - last < wait) return;
-    fn(...args);
    last = performance.now();
+    fn(...args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0:recalls',
    invocations: '0#1 0#2',
    remark: 'The call that the callback makes gets past the gate.',
  },
  explains: ['exceptions'],
  answersFor: [{ condition: 'reentrancy', rules: 'all', varieties: ['trailing-edge'] }],
};
