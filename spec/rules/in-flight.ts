import { isSoundWithoutCondition, when } from './causes.js';
import { type Rule, unless } from './rule.js';

export const inFlight: Rule = {
  id: 'in-flight',
  level: 'SHOULD',
  promise:
    'While an async callback is still running, nothing is lost, repeated or run too soon, and the last call is delivered. Whether runs overlap or wait for each other is a trait.',
  brief: 'A slow async callback upsets it.',
  why: 'A request often takes longer than the wait, and the input goes on meanwhile.',
  causes: {
    'A call that comes while the callback runs is dropped, or is wiped when that run ends.': when(
      'trailing-edge',
      isSoundWithoutCondition,
    ),
    'The end of a run starts the next one without a look at the time.': when(
      'quiet-period',
      isSoundWithoutCondition,
    ),
    '`flush` does nothing while the callback runs, and the call is not marked to run after it.': when(
      'flush',
      isSoundWithoutCondition,
    ),
    'The end of a run forgets the promises of the calls that came meanwhile.': when(
      'promise-settles',
      isSoundWithoutCondition,
    ),
  },
  code: {
    diff: `
function debounce(fn, wait) {
-  let timer, isRunning;
+  let timer;
  const run = async (args) => {
-    if (isRunning) return;
-    isRunning = true;
-    try { await fn(...args); } finally { isRunning = false; }
+    await fn(...args);
  };
  return (...args) => { clearTimeout(timer); timer = setTimeout(run, wait, args); };
}`,
  },
  example: {
    schedule: 'wait=100 call@0:takes=300 call@150',
    invocations: '0#1',
    remark: 'Call #2 comes while #1 is running, and is lost.',
  },
  skip: unless(({ isAsync }) => isAsync === true, 'it makes no promises, and waits for none'),
  answersFor: [
    {
      condition: 'in-flight',
      rules: [
        'cancel',
        'flush',
        'causality',
        'arguments',
        'trailing-edge',
        'spacing',
        'quiet-period',
        'quota',
        'queue-order',
        'concurrency',
        'promise-result',
        'promise-settles',
      ],
      varieties: ['spacing', 'quota', 'quiet-period', 'flush', 'causality', 'promise-settles'],
    },
  ],
};
