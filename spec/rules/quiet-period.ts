import type { History } from '../judge/history.js';
import type { Trace } from '../judge/trace.js';
import { gives, isFromOlderTimer, STEADY, when } from './causes.js';
import { lastCallsServed } from './deadlines.js';
import { heldIf, onlyFor, type Rule, type RuleOutcome, type Violation } from './rule.js';

function tooEarly(history: History, index: number, lastCallAt: number, isLeading = false): Violation {
  const { at } = history.run(index);
  const { wait } = history.terms;
  const which = isLeading ? 'the call before its own' : 'the latest call';
  return {
    moment: history.momentOfRun(index),
    at,
    variety: 'early',
    explain: () => ({
      sentence: `The callback ran at ${at} ms, ${at - lastCallAt} ms after ${which}, though a debounce waits for ${wait} ms of quiet.`,
      expected: `No run at ${at} ms.`,
      claim: { kind: 'at-most', count: index, until: at },
    }),
  };
}

function findEarlyRun(history: History): Violation | undefined {
  const { wait, maxWait, leading, jitter, slack, mayOpenAtCreation } = history.terms;
  let lastCallAt = Number.NEGATIVE_INFINITY;
  let callBeforeAt = lastCallAt;
  /** The earliest moment from which `maxWait` may be counted. */
  let countedFrom = 0;
  /** When a call last came that may count as the first of a burst, if no run has answered it. */
  let leadAt = Number.NEGATIVE_INFINITY;
  let mayRestart = false;
  let stepsSeen = 0;
  for (let index = 0; index < history.runs.length; index++) {
    const run = history.run(index);
    if (run.stepsBefore > history.liveSteps) break;
    for (; stepsSeen < run.stepsBefore; stepsSeen++) {
      const { kind, at } = history.step(stepsSeen);
      if (kind === 'call') {
        if (mayRestart || at - lastCallAt >= wait - jitter) leadAt = at;
        if (at - lastCallAt > wait + slack && !(mayOpenAtCreation && at <= wait + slack)) countedFrom = at;
        callBeforeAt = lastCallAt;
        lastCallAt = at;
      }
      mayRestart = kind !== 'call';
    }
    if (history.isFlushed(run)) continue;
    const isLeading = leading && run.at <= leadAt + jitter;
    const isForced = maxWait !== undefined && run.at - countedFrom >= maxWait - jitter;
    if (!isLeading && !isForced && run.at < lastCallAt + wait - jitter)
      return leading && run.at === lastCallAt && callBeforeAt >= 0
        ? tooEarly(history, index, callBeforeAt, true)
        : tooEarly(history, index, lastCallAt);
    // Some debounces start a new burst once `maxWait` has forced a run.
    mayRestart ||= isForced;
    leadAt = Number.NEGATIVE_INFINITY;
    countedFrom = run.at;
  }
  return undefined;
}

function check(history: History): RuleOutcome {
  const { trailing, wait } = history.terms;
  return (
    findEarlyRun(history) ??
    (trailing && !history.under('in-flight')
      ? lastCallsServed(history, wait)
      : heldIf(history.runs.length > 0))
  );
}

const IS_THROTTLE =
  'This is a throttle, not a debounce: steady calls run once per wait. Rename it, or restart the wait on every call.';

/** Six waits of steady calls give a run in nearly every one, and no more. */
const isThrottled = ({ invocations: runs }: Trace): boolean =>
  runs.length >= 4 && runs.every(({ at }, index) => at - (runs[index - 1]?.at ?? 0) >= 100);

export const quietPeriod: Rule = {
  id: 'quiet-period',
  level: 'MUST',
  promise:
    'A debounce runs `wait` after the last call. Only its leading edge, `maxWait` or `flush` runs it sooner.',
  brief: 'It runs too soon or too late.',
  why: 'A debounce exists to wait until the input has settled, and no longer.',
  causes: {
    [IS_THROTTLE]: ({ play }) => isThrottled(play(`wait=100 ${STEADY}`)),
    "A new call does not restart the wait: an older call's timer is left running.": when(
      'early',
      isFromOlderTimer,
    ),
    'The timer is set again for a whole `wait`, not for what remains of it.': when(
      'late',
      gives('call@1000 call@1010', /120\d#2/),
    ),
  },
  code: {
    diff: `
function debounce(fn, wait) {
  let timer;
  return (...args) => {
+    clearTimeout(timer);
    timer = setTimeout(fn, wait, ...args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@50',
    invocations: '100#2',
    remark: 'It runs 50 ms after the last call.',
  },
  needsIdentity: true,
  explains: (cause) => (cause === IS_THROTTLE ? ['quiet-period', 'leading-edge', 'max-wait'] : []),
  ...onlyFor(['debounce'], 'not a debounce'),
  check,
};
