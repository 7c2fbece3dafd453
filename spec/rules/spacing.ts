import type { History } from '../judge/history.js';
import { gives, isFromOlderTimer, WAKE_TOGETHER, wakeTogether, when } from './causes.js';
import { heldIf, onlyFor, type Rule, type RuleOutcome, type Violation, withoutLimit } from './rule.js';

function varietyOf(history: History, index: number): string {
  if (history.run(index - 1).withinStep < 0 && history.terms.trailing) return 'trailing-run';
  return history.run(index).withinStep < 0 && history.terms.trailing ? 'stray-timer' : 'short-window';
}

function hasOnlyCalls(history: History, from: number, to: number): boolean {
  for (let index = from; index < to; index++) if (history.step(index).kind !== 'call') return false;
  return true;
}

function tooClose(history: History, index: number): Violation {
  const previous = history.run(index - 1);
  const run = history.run(index);
  const wait = history.gapAfter(index - 1);
  const gap = run.at - previous.at;
  return {
    moment: history.momentOfRun(index),
    at: run.at,
    variety: varietyOf(history, index),
    explain: () => ({
      sentence: `The callback ran at ${previous.at} ms and again at ${run.at} ms, ${gap} ms apart, though the wait is ${wait} ms.`,
      expected: `After the run at ${previous.at} ms, none before ${previous.at + wait} ms.`,
      claim:
        history.terms.waits.length === 1 && !history.under('isolation')
          ? { kind: 'apart', ms: wait - history.terms.jitter }
          : { kind: 'withheld', call: run.call ?? 0, until: run.at },
    }),
  };
}

function check(history: History): RuleOutcome {
  for (let index = 1; index < history.runs.length; index++) {
    const previous = history.run(index - 1);
    const run = history.run(index);
    if (run.stepsBefore > history.liveSteps) break;
    if (run.at - previous.at >= history.gapAfter(index - 1) - history.terms.jitter) continue;
    if (history.isFlushed(previous) || !hasOnlyCalls(history, previous.stepsBefore, run.stepsBefore))
      continue;
    return tooClose(history, index);
  }
  return heldIf(history.runs.length > 1);
}

export const spacing: Rule = {
  id: 'spacing',
  level: 'MUST',
  promise:
    "A throttle's invocations are at least `wait` apart, unless a `flush` or `cancel` lies between them.",
  brief: 'Two runs come too close.',
  why: 'It is the reason to use a throttle. Rate limits and frame budgets are sized on it.',
  causes: {
    'The time of the last run is not recorded, so calls are not limited at all.': gives(
      'call@1000:times=3:every=1',
      /^1000#1 1001#2 1002#3$/,
    ),
    [WAKE_TOGETHER]: (trial) => trial.terms.kind === 'queue' && wakeTogether(trial),
    "A trailing run does not start a new window, or records its call's time instead of its own.": when(
      'trailing-run',
      gives('call@1000 call@1010 call@1120', /11[01]\d#2 1120#3/),
    ),
    'A timer from an earlier window is still running.': when('stray-timer', isFromOlderTimer),
    'The window is shorter than `wait`.': undefined,
  },
  code: {
    diff: `
function throttle(fn, wait) {
  let timer, waiting;
  const run = (args) => { waiting = undefined; timer = setTimeout(end, wait); fn(...args); };
-  const end = () => { const args = waiting; timer = waiting = undefined; if (args) fn(...args); };
+  const end = () => { timer = undefined; if (waiting) run(waiting); };
  return (...args) => { if (timer) waiting = args; else run(args); };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 call@120',
    invocations: '0#1 100#2 120#3',
    remark: 'The last two runs are 20 ms apart.',
  },
  ...withoutLimit(onlyFor(['throttle', 'queue', 'frame-aligned'], 'not a throttle')),
  check,
};
