import type { History } from '../judge/history.js';
import { heldIf, type Rule, type RuleOutcome, type Violation } from './rule.js';

const CAUSES = {
  undefined:
    'Defaults are merged with a spread or `Object.assign`, or tested with `in`, so `undefined` replaces them.',
  nan: 'A delay is computed from something that is still `undefined`.',
  overflow: 'A delay is not split up or capped, and a timer takes more than 2³¹−1 ms for no delay at all.',
  'no-wait': 'The missing wait is not given a default, and no comparison with NaN is ever true.',
};

/** More timers than any wrapper needs for a few calls. */
const SPIN = 1000;

function atEnd(
  history: History,
  variety: keyof typeof CAUSES,
  explanation: Omit<ReturnType<Violation['explain']>, 'cause'>,
): Violation {
  const at = history.steps.at(-1)?.at ?? 0;
  const moment = history.momentOfStep(history.steps.length);
  return { moment, at, variety, isOwn: true, explain: () => ({ ...explanation, cause: CAUSES[variety] }) };
}

function checkDelays(history: History): RuleOutcome {
  const { badDelay, timersFired } = history.trace;
  if (badDelay === undefined) return heldIf(timersFired > 0);
  return atEnd(history, Number.isNaN(badDelay) ? 'nan' : 'overflow', {
    sentence: `A timer was set for ${badDelay} ms, so it fired at once.`,
    expected: 'Every delay is a number that a timer can hold.',
    claim: { kind: 'sound-delays' },
  });
}

function checkWithoutWait(history: History): RuleOutcome {
  const { steps, trace, terms } = history;
  // An interval that never stops is a leak with any wait.
  const isStuck = trace.badDelay !== undefined || history.runs.length === 0;
  if (trace.timersLeft > 0 && trace.timersFired > SPIN && isStuck) {
    return atEnd(history, 'no-wait', {
      sentence: 'With no wait, a timer set itself again without end.',
      expected: 'No timer once there is nothing left to do.',
      claim: { kind: 'no-timer-when-idle' },
    });
  }
  // Whoever leaves out a required argument is promised nothing more.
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
    'An option set to `undefined` is as if absent. No timer gets NaN, or more than 2³¹−1 ms. With no wait it does not spin, and if the wait is optional it loses no call.',
  brief: '`undefined` or a bad delay upsets it.',
  why: 'Options are passed on from props and configuration, where a missing one is `undefined`.',
  causes: Object.values(CAUSES),
  example: {
    schedule: 'wait=100 leading=undefined call@0',
    invocations: '100#1',
    remark: 'The leading edge is lost, though it is on by default.',
  },
  independent: true,
  covers: [
    { condition: 'undefined-option', rules: 'all', variety: 'undefined' },
    { condition: 'no-wait', rules: [], check: checkWithoutWait },
  ],
  check: checkDelays,
};
