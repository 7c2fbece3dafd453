import type { History } from '../judge/history.js';
import { LONGEST_ORDINARY } from '../schedule/schedule.js';
import { isSoundWithoutCondition, STEADY, when } from './causes.js';
import { type Explanation, heldIf, type Rule, type RuleOutcome, type Violation } from './rule.js';

/** More timers than any wrapper needs for a few calls. */
const SPIN = 1000;

function atEnd(history: History, variety: string, explanation: Explanation): Violation {
  const at = history.steps.at(-1)?.at ?? 0;
  const moment = history.momentOfStep(history.steps.length);
  return { moment, at, variety, isOwn: true, explain: () => explanation };
}

function checkDelays(history: History): RuleOutcome {
  const { badDelay, timersFired } = history.trace;
  if (badDelay === undefined) return heldIf(timersFired > 0);
  const violation = atEnd(history, Number.isNaN(badDelay) ? 'nan' : 'overflow', {
    sentence: `A timer was set for ${badDelay} ms, so it fired at once.`,
    expected: 'Every delay is a number that a timer can hold.',
    claim: { kind: 'sound-delays' },
  });
  // Once the timers of a long backlog overflow they fire at once, which breaks every rule of timing.
  return { ...violation, explainsTrace: !Number.isNaN(badDelay) && history.steps.length > LONGEST_ORDINARY };
}

function checkWithoutWait(history: History): RuleOutcome {
  const { steps, trace, terms } = history;
  // An interval that never stops, but runs its calls, is `timer-leak`'s to report.
  const isStuck = trace.badDelay !== undefined || history.runs.length === 0;
  if (trace.timersLeft > 0 && trace.timersFired > SPIN && isStuck) {
    return atEnd(history, 'no-wait', {
      sentence: 'With no wait, a timer set itself again without end.',
      expected: 'No timer once there is nothing left to do.',
      claim: { kind: 'no-timer-when-idle' },
    });
  }
  // Calls must be delivered only if the signature or the docs let the wait be left out.
  if (!terms.contract.isWaitOptional || trace.timersLeft > 0) return 'held';
  const owed = terms.trailing ? steps.length - 1 : 0;
  if (history.identifiedRuns < history.runs.length || history.deliveryIndex(owed) >= 0)
    return checkDelays(history);
  const { call } = history.step(owed);
  return atEnd(history, 'no-wait', {
    sentence: `With no wait, call #${call} never ran.`,
    expected: `Call #${call} runs.`,
    claim: { kind: 'delivered', call },
  });
}

export const optionValues: Rule = {
  id: 'option-values',
  level: 'SHOULD',
  promise:
    'An option set to `undefined` is as if absent. No timer gets NaN, or more than 2³¹−1 ms. With no wait it does not spin, and if the wait is optional it loses no call. A `maxWait` below the wait, or of 0, is heeded or raised to the wait, and not ignored.',
  brief: 'An unusual option value or a bad delay upsets it.',
  why: 'Options are passed on from props and configuration, where a missing one is `undefined`.',
  causes: {
    'Defaults are merged with a spread or `Object.assign`, or tested with `in`, so `undefined` replaces them.':
      when('undefined', isSoundWithoutCondition),
    'The missing wait is not given a default, and no comparison with NaN is ever true.': when(
      'no-wait',
      isSoundWithoutCondition,
    ),
    'A `maxWait` of 0 is taken for none, as in `if (maxWait)`.': when(
      'short-max-wait',
      ({ recurs }) => !recurs(`wait=100 maxWait=50 ${STEADY}`) && recurs(`wait=100 maxWait=0 ${STEADY}`),
    ),
    'A delay is computed from something that is still `undefined`.': undefined,
    'A delay is not split up or capped, and a timer takes more than 2³¹−1 ms for no delay at all.': undefined,
  },
  code: {
    diff: `
function debounce(fn, wait, options) {
-  const { trailing } = { trailing: true, ...options };
+  const { trailing = true } = options ?? {};
  let timer;
  return (...args) => { clearTimeout(timer); timer = setTimeout(() => trailing && fn(...args), wait); };
}`,
  },
  example: {
    schedule: 'wait=100 leading=undefined call@0',
    invocations: '100#1',
    remark: 'The leading edge is lost, though it is on by default.',
  },
  independent: true,
  isAboutTimers: true,
  answersFor: [
    { condition: 'undefined-option', rules: 'all', variety: 'undefined' },
    {
      condition: 'short-max-wait',
      rules: ['cancel', 'flush', 'causality', 'arguments', 'trailing-edge', 'max-wait'],
      variety: 'short-max-wait',
    },
    { condition: 'no-wait', rules: [], check: checkWithoutWait, allowsCrash: true },
  ],
  check: checkDelays,
};
