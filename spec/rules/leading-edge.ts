import type { History } from '../judge/history.js';
import { fateOf } from './deadlines.js';
import { heldIf, onlyFor, type Rule, type RuleOutcome, type Violation } from './rule.js';

const CAUSES = {
  creation: 'Creation is counted as an invocation: the time of the last run starts at "now".',
  stuck: 'The gate stays shut longer than `wait`, or a flag or timer id is never reset.',
  once: 'Only the very first call runs at once, which may be meant.',
  eager: 'The time since the last run is taken as enough, without asking whether the leading edge is on.',
};

/** Whether a timer's run came the moment that the event loop was free again. */
function followsBlock(history: History, runIndex: number): boolean {
  const { at, stepsBefore } = history.run(runIndex);
  const freeAt = Math.max(history.step(stepsBefore - 1).at, history.runs[runIndex - 1]?.endedAt ?? 0);
  return at <= freeAt + history.terms.jitter;
}

function runsAtOnce(history: History, index: number): boolean {
  const { terms, runs, steps } = history;
  const { at, runsBefore } = history.step(index);
  const by = at + terms.jitter;
  const own = history.deliveryOf(index);
  if (own && own.at <= by) return true;
  // A call that waits for a zero timer, or an overdue one, may give way to a newer call or be cancelled.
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

function heldBack(history: History, index: number): Violation {
  const { call, at, runsBefore } = history.step(index);
  const isFirst = runsBefore === 0;
  const variety = isFirst && index === 0 && at <= history.terms.wait ? 'creation' : 'stuck';
  const mayBeMeant =
    history.terms.contract.leadsOnce === true && !isFirst && history.deliveryIndex(index) >= 0;
  return {
    isMild: mayBeMeant,
    moment: history.momentOfStep(index),
    at,
    variety,
    explain: () => ({
      sentence: `Call #${call} at ${at} ms ${isFirst ? 'was the first' : 'came after more than a wait of silence'}, yet it ${fateOf(history, index)}.`,
      expected: `Call #${call} runs at once, at ${at} ms.`,
      cause: mayBeMeant ? CAUSES.once : CAUSES[variety],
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
      cause: CAUSES.eager,
      claim: { kind: 'withheld', call, until: at + history.terms.slip },
    }),
  };
}

function wasFlushed(history: History, index: number): boolean {
  const run = history.deliveryOf(index);
  return run !== undefined && history.isFlushed(run);
}

function check(history: History): RuleOutcome {
  const { terms } = history;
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
    const lastRun = runsCount ? history.runBefore(step) : undefined;
    const silence = step.at - Math.max(lastActivity, lastRun?.endedAt ?? lastActivity);
    const served = waiting < 0 ? -1 : history.deliveryIndex(waiting);
    const isBehind = waiting >= 0 && (served < 0 || served >= step.runsBefore);
    if (
      step.kind === 'call' &&
      !step.fromCallback &&
      !isBehind &&
      silence > history.windowAt(index) + 2 * terms.jitter
    ) {
      if (terms.leading && !runsAtOnce(history, index)) return heldBack(history, index);
      const ranAt = history.deliveryOf(index)?.at ?? Number.POSITIVE_INFINITY;
      if (!terms.leading && ranAt <= step.at + terms.slip && !wasFlushed(history, index)) {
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
  causes: Object.values(CAUSES),
  example: { schedule: 'wait=100 call@0', invocations: 'none', remark: 'The first call is dropped.' },
  needsIdentity: true,
  hides: ['pending:waiting'],
  ...onlyFor(['throttle', 'debounce', 'queue', 'single-flight'], 'no leading edge to choose'),
  check,
};
