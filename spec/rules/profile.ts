import { type Rule, unless } from './rule.js';

/** Has no `check`: it is judged by comparing traces with the scenarios' literal expectations. */
export const profileRule: Rule = {
  id: 'profile',
  level: 'MUST',
  promise:
    'The scenarios of the profile that was asked for, or that the library documents, come out as written.',
  brief: 'It departs from its profile.',
  why: 'A profile settles choices that the other rules leave open, and callers rely on those too.',
  causes: {
    'The target makes another choice than the profile documents, or lacks one of its options or methods.':
      undefined,
  },
  code: {
    profile: 'leading-only',
    diff: `
function throttle(fn, wait) {
  let last = -Infinity;
  return function (...args) {
-    if (performance.now() - last <= wait) return;
+    if (performance.now() - last < wait) return;
    last = performance.now();
    fn.apply(this, args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@99 call@100',
    invocations: '0#1',
    remark: 'Under `leading-only`, a call at exactly `wait` must run.',
  },
  skip: unless(({ raised }) => raised !== undefined, 'no profile was promised'),
};
