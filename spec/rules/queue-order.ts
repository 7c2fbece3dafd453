import type { History } from '../judge/history.js';
import type { Terms } from '../judge/terms.js';
import type { Invocation } from '../judge/trace.js';
import { gives } from './causes.js';
import { fateOf } from './deadlines.js';
import { mayMeetSecondLimit } from './quota.js';
import { heldIf, type Mitigation, onlyFor, type Rule, type RuleOutcome, type Violation } from './rule.js';

/** The latest that the limit can make a call wait which comes at `at`, after runs at these times. */
function turnOf(at: number, runTimes: readonly number[], { wait, limit, shape, contract }: Terms): number {
  const afterWindow = (runTimes.at(-limit) ?? Number.NEGATIVE_INFINITY) + wait;
  if (shape === 'fixed' || shape === 'sliding') return Math.max(at, afterWindow);
  // A bucket may start empty, as if it had run at creation.
  const afterGap =
    (runTimes.at(-1) ?? (shape === 'spaced' ? Number.NEGATIVE_INFINITY : 0)) + Math.ceil(wait / limit);
  if (shape === 'bucket') return Math.max(at, afterGap);
  return Math.max(contract.traits.windows === 'batches' ? at + wait : at, afterWindow, afterGap);
}

function missedTurn(
  history: History,
  index: number,
  turn: number,
  by: number,
  mitigation?: Mitigation,
): Violation {
  const { call } = history.step(index);
  const { limit, wait, shape } = history.terms;
  return {
    // Earlier revisions let every queue spread its runs over the window.
    ...(shape && limit > 1 && { since: 4 }),
    moment: history.momentOfStep(index) + 0.5,
    at: turn,
    mitigation,
    independent: mitigation !== undefined,
    explain: () => ({
      sentence: `It was the turn of call #${call} at ${turn} ms, yet it ${fateOf(history, index)}.`,
      expected: `Every call runs, in order, ${limit > 1 ? `${limit} per ${wait} ms` : `${wait} ms apart`}.`,
      claim: { kind: 'delivered', call, ...(history.deliveryOf(index) && { by }) },
    }),
  };
}

/** Whether nothing but the limit holds a call back. */
const isTimed = (history: History): boolean =>
  !history.hasControls &&
  !history.trace.adjustments &&
  !history.under('late-timers') &&
  !history.under('zero-wait') &&
  !history.under('in-flight') &&
  history.steps.every(({ weight }) => weight === 1);

/** A full queue, or a timeout, may turn a call away once others wait before it. */
function wasTurnedAway(history: History, index: number): boolean {
  const { isRefused, promise, runsBefore } = history.step(index);
  return (isRefused || promise?.state === 'rejected') && (index > runsBefore || history.terms.wait > 1000);
}

/** Whether a run delivers a call that came after this step's burst. To reorder one burst is to be a stack, and no race. */
export function overtakes(history: History, run: Invocation, index: number): boolean {
  const step = history.steps[history.originOf(run)];
  return step !== undefined && (step.at > history.step(index).at || step.fromCallback);
}

function mitigationOf(history: History, index: number, lateness: number): Mitigation | undefined {
  const { terms, runs } = history;
  const delivery = history.deliveryIndex(index);
  const overtakers = runs.slice(0, Math.max(0, delivery)).filter((run) => history.originOf(run) > index);
  if (overtakers.length > 0)
    return overtakers.some((run) => overtakes(history, run, index)) ? 'overtaken' : undefined;
  if (mayMeetSecondLimit(index, terms) && delivery >= 0) return 'stricter-limit';
  return lateness < terms.wait - terms.slack ? 'late-turn' : undefined;
}

function check(history: History): RuleOutcome {
  const { terms, steps, runs } = history;
  const { margin = 0 } = terms.contract.limiter ?? {};
  if (history.trace.adjustments?.at(-1)?.kind === 'pause') return 'idle';
  const hasTurns = isTimed(history);
  const grace = (history.under('clock-jump') ? terms.wait : 0) + margin + terms.slack;
  const runTimes = terms.mayOpenAtCreation ? [0] : [];
  let lesser: Violation | undefined;
  // What `cancel` and `flush` do to a backlog is the target's choice.
  const first = steps.findLastIndex((step) => step.kind !== 'call') + 1;
  for (let index = first; index < history.liveSteps; index++) {
    const turn = turnOf(history.step(index).at, runTimes, terms);
    const run = history.deliveryOf(index);
    if (!run && wasTurnedAway(history, index)) continue;
    const isLate = !run || (hasTurns && run.at > turn + grace);
    if (isLate) {
      const mitigation = mitigationOf(history, index, (run?.at ?? Number.POSITIVE_INFINITY) - turn - grace);
      const violation = missedTurn(history, index, turn, turn + grace, mitigation);
      // Once the order is off, later turns cannot be worked out.
      if (mitigation !== 'late-turn') return violation;
      lesser ??= violation;
    }
    if (run) runTimes.push(run.at);
  }
  return lesser ?? heldIf(runs.length > 1);
}

export const queueOrder: Rule = {
  id: 'queue-order',
  level: 'MUST',
  promise:
    'A queue delivers every call, in order, as soon as its limit allows: when `wait` has passed since the run before, or with a `limit` when its own count has room. One that runs batches may wait for the end of the interval, and a full one may refuse a call.',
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
  keepsMitigationsApart: true,
  explains: ['causality'],
  ...onlyFor(['queue'], 'not a queue'),
  check,
};
