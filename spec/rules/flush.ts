import type { History } from '../judge/history.js';
import { gives, recursOn, when } from './causes.js';
import { type Explanation, heldIf, type Rule, type RuleOutcome, unless, type Violation } from './rule.js';

function atRun(history: History, index: number, variety: string, explain: () => Explanation): Violation {
  return {
    moment: history.momentOfRun(index),
    at: history.run(index).at,
    variety,
    mitigation: variety === 'dropped' ? 'flushed-dropped-call' : undefined,
    explain,
  };
}

function checkIdleFlush(history: History, index: number): Violation | undefined {
  const { at, runsBefore, runsAfter } = history.step(index);
  if (runsAfter === runsBefore) return undefined;
  const run = history.run(runsBefore);
  const origin = history.originOf(run);
  const wasDropped = !history.terms.trailing && origin >= 0 && history.deliveryIndex(origin) === runsBefore;
  return atRun(history, runsBefore, wasDropped ? 'dropped' : 'idle', () => ({
    sentence: wasDropped
      ? `Call #${run.call} had been dropped, yet the flush at ${at} ms ran it.`
      : `No call was pending at the flush at ${at} ms, yet the callback ran.`,
    expected: 'The flush does nothing.',
    claim: { kind: 'at-most', count: runsBefore, until: at },
  }));
}

function checkPendingFlush(history: History, index: number, pending: number): Violation | undefined {
  const { at } = history.step(index);
  const { call } = history.step(pending);
  const run = history.deliveryOf(pending);
  // While the callback is in flight, a flush may wait its turn.
  const isLate = run && run.withinStep !== index && run.at > at && !history.under('in-flight');
  if (!run || isLate) {
    return {
      moment: history.momentOfStep(index),
      variety: 'missed',
      at,
      explain: () => ({
        sentence: `Call #${call} was pending at the flush at ${at} ms, yet the flush did not run it.`,
        expected: `Call #${call} runs at ${at} ms.`,
        claim: { kind: 'delivered', call, ...(!history.under('in-flight') && { by: at }) },
      }),
    };
  }
  const again = history.deliveryIndex(pending) + 1;
  if (again === history.runs.length) return undefined;
  const next = history.run(again);
  const isRepeat = next.call === call || (next.call === null && next.stepsBefore === index + 1);
  if (!isRepeat) return undefined;
  return atRun(history, again, 'repeat', () => ({
    sentence: `The flush at ${at} ms ran call #${call}, yet the callback ran for it again at ${next.at} ms.`,
    expected: `Call #${call} runs once.`,
    claim: { kind: 'once-in-order' },
  }));
}

function check(history: History): RuleOutcome {
  const { terms } = history;
  let wasTested = false;
  let latest = -1;
  for (let index = 0; index < history.liveSteps; index++) {
    const step = history.step(index);
    if (step.kind !== 'flush') {
      latest = step.kind === 'call' ? index : -1;
      continue;
    }
    const isUnserved = history.isUnserved(latest, step.runsBefore);
    const mayHaveRun =
      isUnserved && history.identifiedRuns < history.runs.length && !history.deliveryOf(latest);
    if (mayHaveRun && terms.trailing) break;
    // Whether a deferred leading call counts as pending is the target's choice.
    if (
      isUnserved &&
      terms.defersLeading &&
      (!terms.trailing || step.at <= history.step(latest).at + terms.jitter)
    )
      continue;
    const violation =
      isUnserved && terms.trailing
        ? checkPendingFlush(history, index, latest)
        : checkIdleFlush(history, index);
    if (violation) return violation;
    wasTested ||= latest >= 0 && history.identifiedRuns === history.runs.length;
  }
  return heldIf(wasTested);
}

export const flush: Rule = {
  id: 'flush',
  level: 'MUST',
  promise:
    '`flush` delivers a pending call at once, and it is not delivered again. With none pending, nothing runs.',
  brief: '`flush` does not run just the waiting call.',
  why: 'Code flushes to save before leaving. It must neither lose the save nor send it twice.',
  causes: {
    '`flush` leaves the timer or the stored call in place.': gives(
      'call@1000 call@1010 flush@1020',
      /#2 \d+#2/,
    ),
    '`flush` runs the callback without checking that a call is pending.': when(
      'idle',
      recursOn('call@1000 flush@2000'),
    ),
    '`flush` only clears the timer.': when(
      'missed',
      gives('call@1000 call@1010 flush@1020', /^(none|1000#1)$/),
    ),
  },
  code: {
    diff: `
function debounce(fn, wait) {
  let timer, waiting;
-  const run = () => { if (waiting) fn(...waiting); };
+  const run = () => { const args = waiting; waiting = undefined; if (args) fn(...args); };
  const later = (...args) => { waiting = args; clearTimeout(timer); timer = setTimeout(run, wait); };
  later.flush = () => { clearTimeout(timer); run(); };
  return later;
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 flush@20',
    invocations: '0#1 20#2 100#2',
    remark: 'The flushed call runs again.',
  },
  method: 'flush',
  answersForCrash: ({ where }) => where === 'flush',
  skip: unless(
    ({ features, modes }) => features.includes('flush') && modes[0].kind !== 'queue',
    'no flush of one pending call',
  ),
  applies: ({ kind, leading, trailing }) => kind !== 'queue' && (leading || trailing),
  check,
};
