import { hasLimit } from '../contract.js';
import type { History } from '../judge/history.js';
import { isCancel } from '../judge/trace.js';
import { isSoundWithoutCondition, recursOn, when } from './causes.js';
import type { Rule, RuleOutcome, Violation } from './rule.js';

function leftByCancel(history: History, index: number): Violation {
  const { at, timersAfter, ending = 'cancel' } = history.step(index);
  const wasFlushed = history.steps.some((step, position) => position < index && step.kind === 'flush');
  const variety = wasFlushed ? 'flush' : history.under('late-timers') ? 'late' : 'cancel';
  return {
    moment: history.momentOfStep(index),
    at,
    variety,
    isOwn: true,
    explain: () => ({
      sentence: `After the ${ending} at ${at} ms, ${timersAfter === 1 ? 'a timer was' : `${timersAfter} timers were`} still set.`,
      expected: 'No timer is left.',
      claim: { kind: 'no-timer-after-cancel' },
    }),
  };
}

function check(history: History): RuleOutcome {
  const { steps, trace } = history;
  // Timers cannot be told apart by wrapper, and a callback's own timer may still be on the stack.
  if (history.under('isolation') || history.isCallbackUnruly) return 'idle';
  if (trace.timersLeft > 0) {
    return {
      moment: history.momentOfStep(steps.length),
      at: trace.endedAt,
      variety: 'idle',
      isOwn: true,
      explain: () => ({
        sentence:
          trace.timersFired === 0
            ? 'Long after the last call, a timer was still set.'
            : `At ${trace.endedAt} ms, long after the last call, a timer was still running.`,
        expected: 'No timer once there is nothing left to do.',
        claim: { kind: 'no-timer-when-idle' },
      }),
    };
  }
  // A limiter's window outlasts the calls that are cleared, and so may its timer.
  if (hasLimit(history.terms.contract)) return 'held';
  for (let index = 0; history.hasControls && index < steps.length; index++) {
    const step = history.step(index);
    if (isCancel(step) && step.timersAfter > 0) return leftByCancel(history, index);
  }
  return 'held';
}

export const timerLeak: Rule = {
  id: 'timer-leak',
  level: 'SHOULD',
  promise: 'No timer is left after `cancel`, and none keeps running when idle.',
  brief: 'A timer is left running.',
  why: "A live timer keeps a Node process from exiting and the callback's closure from being collected.",
  causes: {
    'An interval, or a timer that sets itself again, never stops.': when(
      'idle',
      recursOn('call@1000 call@1010'),
    ),
    '`cancel` does not clear every timer.': recursOn('call@1000 call@1010 cancel@1020'),
    '`flush` forgets the timer without clearing it, so `cancel` cannot reach it.': when(
      'flush',
      recursOn('call@1000 call@1010 flush@1020 cancel@1030'),
    ),
    'A call that finds its timer overdue sets a new one without clearing the old.': when(
      'late',
      isSoundWithoutCondition,
    ),
  },
  // A timer that outlives its stream throws when it hands a value to it.
  answersForCrash: ({ where, isAfterEnd }) => where === 'timer' && isAfterEnd === true,
  code: {
    diff: `
function debounce(fn, wait) {
  let timer, waiting;
  const run = () => { if (waiting) fn(...waiting); };
  const later = (...args) => { waiting = args; clearTimeout(timer); timer = setTimeout(run, wait); };
-  later.cancel = () => { waiting = undefined; };
+  later.cancel = () => { waiting = undefined; clearTimeout(timer); };
  return later;
}`,
  },
  example: {
    schedule: 'wait=100 call@0',
    invocations: '0#1',
    remark: 'An interval is still ticking long after.',
  },
  independent: true,
  isAboutTimers: true,
  holdsUnderAnyOption: true,
  check,
};
