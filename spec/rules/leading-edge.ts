import type { History } from '../judge/history.js';
import { gives, recursOn, when } from './causes.js';
import { fateOf } from './deadlines.js';
import { heldIf, onlyFor, type Rule, type RuleOutcome, type Violation, withoutLimit } from './rule.js';

/** Whether a timer's run came the moment that the event loop was free again. */
function followsBlock(history: History, runIndex: number): boolean {
  const { at, stepsBefore } = history.run(runIndex);
  const freeAt = Math.max(history.step(stepsBefore - 1).at, history.runs[runIndex - 1]?.endedAt ?? 0);
  return at <= freeAt + history.terms.jitter;
}

/** A call that waits for a zero timer, or an overdue one, may give way to a newer call or be cancelled. */
function givesWayAtOnce(history: History, index: number): boolean {
  const { terms, runs, steps } = history;
  const { at, runsBefore } = history.step(index);
  const by = at + terms.jitter;
  const awaitsOverdueTimer = history.under('late-timers') && terms.trailing;
  const next = runs[runsBefore];
  if (next && history.originOf(next) >= index) {
    if (awaitsOverdueTimer ? followsBlock(history, runsBefore) : next.at <= by && next.withinStep < 0)
      return true;
  }
  return steps.some(
    (later, position) =>
      position > index &&
      later.kind !== 'call' &&
      (awaitsOverdueTimer || (terms.defersLeading && later.at <= by)),
  );
}

/** The call runs later or, as a waiting call may, gives way to a newer one that runs or to a cancel. */
function isOnlyDelayed(history: History, index: number): boolean {
  const givesWay =
    history.runs.some((run) => history.originOf(run) > index) ||
    history.steps.slice(index).some(({ kind }) => kind === 'cancel');
  return history.deliveryIndex(index) >= 0 || (history.terms.trailing && givesWay);
}

function heldBack(history: History, index: number): Violation {
  const { call, at, runsBefore } = history.step(index);
  const isFirst = runsBefore === 0;
  const variety = isFirst && index === 0 && at <= history.terms.wait ? 'creation' : 'stuck';
  const isDelayed = isOnlyDelayed(history, index);
  return {
    mitigation: isDelayed ? 'delayed-first-call' : undefined,
    // It waits like any call of a trailing edge, so a later fault is no result of that, and may be the only failure.
    independent: isDelayed && history.terms.trailing && history.terms.kind !== 'queue',
    moment: history.momentOfStep(index),
    at,
    variety,
    explain: () => ({
      sentence: `Call #${call} at ${at} ms ${isFirst ? 'was the first' : 'came after more than a wait of silence'}, yet it ${fateOf(history, index)}.`,
      expected: `Call #${call} runs at once, at ${at} ms.`,
      claim: { kind: 'delivered', call, by: at + history.terms.jitter, orNewer: history.terms.defersLeading },
    }),
  };
}

function letThrough(history: History, index: number): Violation {
  const { call, at } = history.step(index);
  return {
    moment: history.momentOfRun(history.deliveryIndex(index)),
    at,
    variety: 'eager',
    explain: () => ({
      sentence: `Call #${call} ran at once, at ${at} ms, though the leading edge is off.`,
      expected: `Call #${call} waits for the end of its window.`,
      claim: { kind: 'withheld', call, until: at + history.terms.timerSkew },
    }),
  };
}

function wasFlushed(history: History, index: number): boolean {
  const run = history.deliveryOf(index);
  return run !== undefined && history.isFlushed(run);
}

function check(history: History): RuleOutcome {
  const { terms } = history;
  if (terms.kind === 'queue' && terms.contract.traits.windows === 'batches') return 'idle';
  const isTimeUnreliable = history.under('late-timers') || history.under('clock-jump');
  if (terms.leading ? terms.defersLeading && history.under('late-timers') : isTimeUnreliable) return 'idle';
  // Calls that a leading-only throttle drops do not extend its window. A debounce's trailing run does not.
  const callsCount = terms.trailing || terms.kind !== 'throttle';
  const runsCount = terms.kind !== 'debounce' || history.under('late-timers');
  let wasTested = false;
  let lastActivity = terms.mayOpenAtCreation ? terms.wait + terms.slack : Number.NEGATIVE_INFINITY;
  let waiting = -1;
  for (let index = 0; index < history.liveSteps; index++) {
    const step = history.step(index);
    // Whether a cancelled backlog keeps its turns is the queue's choice.
    if (terms.kind === 'queue' && step.kind === 'cancel') break;
    const silentSince = step.at - history.windowAt(index) - 2 * terms.jitter;
    const lastRun = runsCount ? history.runBefore(step) : undefined;
    if (
      (lastRun === undefined || lastRun.endedAt < silentSince) &&
      lastActivity < silentSince &&
      step.kind === 'call' &&
      !step.fromCallback &&
      !history.isUnserved(waiting, step.runsBefore)
    ) {
      const ranAt = history.deliveryOf(index)?.at ?? Number.POSITIVE_INFINITY;
      if (terms.leading && ranAt > step.at + terms.jitter && !givesWayAtOnce(history, index))
        return heldBack(history, index);
      if (!terms.leading && ranAt <= step.at + terms.timerSkew && !wasFlushed(history, index)) {
        return letThrough(history, index);
      }
      wasTested = true;
      if (terms.defersLeading) lastActivity = step.at;
    }
    if (step.kind !== 'call' || callsCount) lastActivity = Math.max(lastActivity, step.at);
    if (step.kind === 'cancel') waiting = -1;
    if (step.kind === 'call' && terms.trailing) waiting = index;
  }
  return heldIf(wasTested);
}

export const leadingEdge: Rule = {
  id: 'leading-edge',
  level: 'MUST',
  promise:
    'On: a call after more than `wait` of silence runs at once (if that is deferred to a zero timer, a newer call may take its place). Off: it waits.',
  brief: 'The leading edge is not as set.',
  why: 'The first keystroke or click is the one whose delay people feel.',
  causes: {
    'Creation is counted as an invocation: the time of the last run starts at "now".': when(
      'creation',
      (trial) => !recursOn('call@1000')(trial),
    ),
    'Under these options no call takes the leading path: an option is misread, or a flag starts out wrong.':
      when('creation', recursOn('call@1000')),
    'Only the very first call runs at once.': when(
      'stuck',
      gives('call@1000 call@5000', /^1000#1 51\d\d#2$/),
    ),
    'The gate never opens again: a flag or timer id is not reset.': when(
      'stuck',
      gives('call@1000 call@5000', /^\d+#1$/),
    ),
    'The time since the last run is taken as enough, without asking whether the leading edge is on.': when(
      'eager',
      gives('call@1000 call@5000', /5000#2/),
    ),
  },
  code: {
    diff: `
function throttle(fn, wait) {
  let isOpen = true;
  return (...args) => {
    if (!isOpen) return;
    isOpen = false;
-    setTimeout(() => { isOpen = true; }, 2 * wait);
+    setTimeout(() => { isOpen = true; }, wait);
    fn(...args);
  };
}`,
  },
  example: { schedule: 'wait=100 call@0', invocations: 'none', remark: 'The first call is dropped.' },
  needsIdentity: true,
  explains: ['pending:waiting'],
  ...withoutLimit(onlyFor(['throttle', 'debounce', 'queue', 'single-flight'], 'no leading edge to choose')),
  check,
};
