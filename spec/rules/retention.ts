import type { History } from '../judge/history.js';
import { hasGrown, isCancel, type StateSize } from '../judge/trace.js';
import { isSoundWithoutCondition, recursOn, when } from './causes.js';
import { type Rule, type RuleOutcome, unless } from './rule.js';

/** Long schedules count the wrapper's state twice. Hundreds of calls come before the first, to fill any small cache. */
function checkGrowth(history: History, [first, second]: readonly StateSize[]): RuleOutcome {
  if (!first || !second) return 'idle';
  const [calls, entries] = [second.calls - first.calls, second.entries - first.entries];
  if (!hasGrown(history.trace)) return 'held';
  const what = history.under('isolation') ? 'keys' : 'calls';
  return {
    moment: history.momentOfStep(history.steps.length),
    at: second.at,
    variety: 'growth',
    isOwn: true,
    explain: () => ({
      sentence: `Its state grows with its ${what}: when idle after ${second.calls} ${what}, it held ${entries} more values than after ${first.calls}.`,
      expected: `What it holds when idle does not depend on the number of ${what}.`,
      claim: { kind: 'collected', growthBelow: calls / 2 },
    }),
  };
}

function check(history: History): RuleOutcome {
  const { steps, trace } = history;
  if (trace.stateSizes) return checkGrowth(history, trace.stateSizes);
  if (!trace.retained) return 'idle';
  const isDone = (index: number): boolean =>
    history.deliveryIndex(index) >= 0 || (history.terms.trailing && steps.slice(index).some(isCancel));
  const index = steps.findIndex(({ call }, position) => trace.retained?.includes(call) && isDone(position));
  if (index < 0) return 'held';
  const { call } = history.step(index);
  return {
    moment: history.momentOfStep(steps.length),
    at: history.deliveryOf(index)?.at ?? (steps.at(-1)?.at as number),
    explain: () => ({
      sentence: `Call #${call} was ${history.deliveryOf(index) ? 'delivered' : 'cancelled'}, yet the idle wrapper still held its arguments or its receiver.`,
      expected: 'They can be collected.',
      claim: { kind: 'collected' },
    }),
  };
}

export const retention: Rule = {
  id: 'retention',
  level: 'SHOULD',
  promise:
    'Arguments and `this` can be collected once they were delivered or cancelled and the wrapper is idle, and its state does not grow with its calls or keys.',
  brief: 'It holds on to old arguments, or its state grows.',
  why: 'A wrapper lives as long as its page or module. The event that it holds keeps a removed part of the DOM alive.',
  causes: {
    'A key stays in its table when its wait is over.': when('growth', isSoundWithoutCondition),
    'The stored arguments and `this` are not cleared after a run or a `cancel`.': (trial) =>
      trial.variety !== 'growth' && recursOn('call@1000 call@1010 collect@9000')(trial),
  },
  code: {
    diff: `
function debounce(fn, wait) {
  let timer, waiting;
-  const run = () => fn(...waiting);
+  const run = () => { const args = waiting; waiting = undefined; fn(...args); };
  return (...args) => { waiting = args; clearTimeout(timer); timer = setTimeout(run, wait); };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 collect@1000',
    invocations: '0#1 100#2',
    remark: 'The arguments of call #2 are still held.',
  },
  independent: true,
  needsIdentity: true,
  skip: unless(
    ({ features, takesValues }) => !features.includes('render') && !takesValues,
    'React or the stream holds the values',
  ),
  check,
};
