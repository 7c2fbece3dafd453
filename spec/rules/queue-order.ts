import type { History } from '../judge/history.js';
import { gives } from './causes.js';
import { fateOf } from './deadlines.js';
import { heldIf, onlyFor, type Rule, type RuleOutcome } from './rule.js';

function check(history: History): RuleOutcome {
  const { terms, steps } = history;
  // What `cancel` and `flush` do to a backlog is the target's choice.
  const lastControl = steps.findLastIndex((step) => step.kind !== 'call');
  const isTimed =
    lastControl < 0 &&
    !history.under('late-timers') &&
    !history.under('zero-wait') &&
    !history.under('in-flight');
  const grace = history.under('clock-jump') ? terms.wait : 0;
  const runTimes = terms.mayOpenAtCreation ? [0] : [];
  for (let index = lastControl + 1; index < history.liveSteps; index++) {
    const { call, at } = history.step(index);
    const after = (runs: number, gap: number): number =>
      (runTimes.at(-runs) ?? Number.NEGATIVE_INFINITY) + gap;
    // With a limit above 1, it may also spread its runs evenly over the window.
    const turn = Math.max(at, after(terms.limit, terms.wait), after(1, Math.ceil(terms.wait / terms.limit)));
    const run = history.deliveryOf(index);
    if (run && (!isTimed || run.at <= turn + grace + terms.slack)) {
      runTimes.push(run.at);
      continue;
    }
    return {
      moment: history.momentOfStep(index) + 0.5,
      at: turn,
      explain: () => ({
        sentence: `It was the turn of call #${call} at ${turn} ms, yet it ${fateOf(history, index)}.`,
        expected: `Every call runs, in order, ${terms.limit > 1 ? `${terms.limit} per ${terms.wait} ms` : `${terms.wait} ms apart`}.`,
        claim: { kind: 'delivered', call, ...(run && { by: turn + grace + terms.slack }) },
      }),
    };
  }
  return heldIf(history.runs.length > 1);
}

export const queueOrder: Rule = {
  id: 'queue-order',
  level: 'MUST',
  promise:
    'A queue delivers every call, in order, as soon as `wait` has passed since the one before, or with a `limit` since the run that many before.',
  brief: 'A call misses its turn.',
  why: 'A queue is chosen over a throttle because no call may be lost.',
  causes: {
    'The queue is emptied from the wrong end.': gives('call@1000:times=4', /#4 \d+#3/),
    'The queue has a size limit, or its timer is not set again.': undefined,
  },
  code: {
    profile: 'queue',
    diff: `
function throttle(fn, wait) {
  const waiting = [];
  let timer;
  const next = () => {
-    const args = waiting.pop();
+    const args = waiting.shift();
    timer = args && setTimeout(next, wait);
    if (args) fn(...args);
  };
  return (...args) => { waiting.push(args); if (!timer) next(); };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 call@20',
    invocations: '0#1 100#3 200#2',
    remark: 'Call #3 jumps the queue.',
  },
  needsIdentity: true,
  explains: ['causality'],
  ...onlyFor(['queue'], 'not a queue'),
  check,
};
