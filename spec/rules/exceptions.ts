import { gives, isSoundWithoutCondition, when } from './causes.js';
import type { Rule } from './rule.js';

export const exceptions: Rule = {
  id: 'exceptions',
  level: 'SHOULD',
  promise: 'The rules hold after the callback throws, or its promise rejects.',
  brief: 'A callback that fails upsets it.',
  why: 'One error should neither switch the throttle off nor jam it for good.',
  causes: {
    'State is updated only after the callback returns, so a throw skips it: the gate stays open, or shut.': (
      trial,
    ) => trial.variety !== 'rejection' && isSoundWithoutCondition(trial),
    'A rejected promise is kept and awaited again, or a flag is cleared only on success.': when(
      'rejection',
      gives('call@1000:rejects call@3000 call@5000', /^\d+#1$/),
    ),
  },
  code: {
    diff: `
function throttle(fn, wait) {
  let isOpen = true;
  return (...args) => {
    if (!isOpen) return;
    isOpen = false;
-    fn(...args);
    setTimeout(() => { isOpen = true; }, wait);
+    fn(...args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0:throws call@10',
    invocations: '0#1 10#2',
    remark: 'The throw leaves the gate open.',
  },
  answersFor: [
    { condition: 'exceptions', rules: 'all' },
    { condition: 'rejection', rules: 'all', variety: 'rejection' },
  ],
};
