import type { History } from '../judge/history.js';
import { gives, when } from './causes.js';
import { hasEdge, type Rule, type RuleOutcome, unless, type Violation } from './rule.js';

function ranAfterCancel(history: History, index: number, lastCancel: number): Violation {
  const run = history.run(index);
  const { call } = history.step(history.originOf(run));
  const { at: cancelledAt, ending } = history.step(lastCancel);
  return {
    moment: history.momentOfRun(index),
    at: run.at,
    variety: ending,
    explain: () => ({
      sentence: `Call #${call} was pending at the ${ending ?? 'cancel'} at ${cancelledAt} ms, yet it ran at ${run.at} ms.`,
      expected: `Call #${call} never runs.`,
      claim: { kind: 'withheld', call },
    }),
  };
}

function check(history: History): RuleOutcome {
  let lastCancel = -1;
  let stepsSeen = 0;
  for (let index = 0; index < history.runs.length; index++) {
    const run = history.run(index);
    for (; stepsSeen < run.stepsBefore; stepsSeen++) {
      if (history.step(stepsSeen).kind === 'cancel') lastCancel = stepsSeen;
    }
    const origin = history.originOf(run);
    if (origin < 0 || origin > lastCancel || history.deliveryIndex(origin) < index) continue;
    // A queue had started the call already, and it was only some microtasks or zero timers from running.
    if (history.terms.kind === 'queue' && run.at <= history.step(lastCancel).at + history.terms.jitter)
      continue;
    return ranAfterCancel(history, index, lastCancel);
  }
  for (let index = 1; index < history.steps.length; index++) {
    const followsCall = history.step(index).kind === 'cancel' && history.step(index - 1).kind === 'call';
    if (followsCall && history.deliveryIndex(index - 1) < 0) return 'held';
  }
  return 'idle';
}

export const cancel: Rule = {
  id: 'cancel',
  level: 'MUST',
  promise: 'A call that was pending at `cancel`, or when its signal aborted, is never delivered.',
  brief: 'A cancelled call runs.',
  why: 'Code cancels when it tears down. A late run then touches something that is gone.',
  causes: {
    'The signal is looked at when a call comes, but nothing listens for its abort.': when(
      'abort',
      gives('abort@0 call@1000', /none/),
    ),
    '`cancel` clears the wrong timer, or none.': gives('call@1000 call@1010 cancel@1020', /#2/),
    '`cancel` leaves the stored call for `flush` to find.': gives(
      'call@1000 call@1010 cancel@1020 flush@1030',
      /1030#2/,
    ),
  },
  code: {
    diff: `
function debounce(fn, wait) {
  let timer;
  const later = (...args) => { clearTimeout(timer); timer = setTimeout(fn, wait, ...args); };
-  later.cancel = () => { timer = undefined; };
+  later.cancel = () => clearTimeout(timer);
  return later;
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 cancel@20',
    invocations: '0#1 100#2',
    remark: 'The cancelled call runs.',
  },
  needsIdentity: true,
  isSafety: true,
  holdsUnderAnyOption: true,
  method: 'cancel',
  answersForCrash: ({ where }) => where === 'cancel',
  skip: unless(({ features }) => features.includes('cancel') || features.includes('signal'), 'no cancel'),
  applies: hasEdge,
  check,
};
