import { isSoundWithoutCondition, recursOn, when } from './causes.js';
import type { Rule } from './rule.js';

export const lateTimers: Rule = {
  id: 'late-timers',
  level: 'SHOULD',
  promise:
    'Nothing is lost, repeated or reordered, and a leading call is not held back, when a blocked loop or a slow callback makes timers late, or a call beats a timer due at the same instant.',
  brief: 'Late timers upset it.',
  why: 'Timers are late on every busy page and in every background tab, which is when throttling matters.',
  causes: {
    'The code takes timers to be punctual: only a timer reopens the gate, however much time has passed.':
      when('leading-edge', recursOn('call@1000 call@5000:blocked')),
    'The code takes timers to be punctual: a call that finds the window over does not settle the overdue timer and its stored call.':
      when('causality', isSoundWithoutCondition),
  },
  code: {
    diff: `
function throttle(fn, wait) {
  let last = -Infinity, timer;
  const run = (args) => { last = performance.now(); fn(...args); };
  return (...args) => {
    const left = last + wait - performance.now();
-    if (left > 0) clearTimeout(timer);
+    clearTimeout(timer);
    if (left > 0) timer = setTimeout(run, left, args);
    else run(args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 call@100:first',
    invocations: '0#1 100#3 100#2',
    remark: 'Call #3 beats the timer, which then delivers the older #2.',
  },
  answersFor: [
    {
      varieties: ['leading-edge'],
      condition: 'late-timers',
      rules: [
        'cancel',
        'flush',
        'causality',
        'arguments',
        'leading-edge',
        'trailing-edge',
        'queue-order',
        'timer-leak',
      ],
    },
  ],
};
