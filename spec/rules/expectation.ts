import type { Rule } from './rule.js';

/** Has no `check`: it is judged by comparing traces with the outcomes that the user wrote. */
export const expectation: Rule = {
  id: 'expectation',
  level: 'MUST',
  promise: 'Your own scenarios, given with `--scenarios`, come out as written.',
  brief: 'One of your scenarios is not met.',
  why: 'No rule knows what an option of your own is for, or which choices your callers rely on.',
  causes: { 'The helper has changed, or the scenario expects what it never did.': undefined },
  code: {
    expect: '0#1',
    diff: `
function throttle(fn, wait) {
  let last = -Infinity;
  return function (...args) {
-    if (performance.now() - last < wait) return;
+    if (performance.now() - last <= wait) return;
    last = performance.now();
    fn.apply(this, args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@100',
    invocations: '0#1 100#2',
    remark: 'Your scenario says that a call at exactly `wait` is dropped.',
  },
};
