import { hasLimit } from '../contract.js';
import type { History } from '../judge/history.js';
import type { Terms } from '../judge/terms.js';
import { type Bound, firstExcess } from '../metering/bounds.js';
import { type Reading, readingsOf, type Shape } from '../metering/meters.js';
import { explainedDrops, type Request } from '../metering/replay.js';
import { gives, STEADY, WAKE_TOGETHER, wakeTogether, when } from './causes.js';
import { type Mitigation, type Rule, type RuleOutcome, unless, type Violation } from './rule.js';

const boundOf = ({ wait, limit, jitter }: Terms): Bound => ({ wait, limit, tolerance: jitter });

const COUNTED: Record<Shape, string> = {
  spaced: ', evenly spaced,',
  sliding: ', in a sliding window,',
  fixed: '',
  bucket: ', from a token bucket,',
  weighted: '',
};

const describeQuota = ({ limit, wait, shape }: Terms): string =>
  `the quota of ${limit} per ${wait} ms${shape ? COUNTED[shape] : ''}`;

/** After so many runs beyond its limit, a limiter may have met a second limit, such as one per hour. */
export const mayMeetSecondLimit = (runs: number, { limit }: Terms): boolean => runs >= limit + 10;

function overrun(history: History, index: number): Violation {
  const { at, call } = history.run(index);
  const { terms } = history;
  const isQueue = terms.kind === 'queue';
  return {
    // Earlier revisions knew no shapes, and held a queue to its limit only above 1 and without a condition.
    ...((terms.shape || (isQueue && (terms.limit === 1 || history.conditions.length > 0))) && { since: 4 }),
    moment: history.momentOfRun(index),
    at,
    variety: 'over',
    explain: () => ({
      sentence: `Call #${call} ran at ${at} ms, though ${describeQuota(terms)} was used up.`,
      expected: `Call #${call} ${isQueue ? 'waits for its turn' : 'is dropped'}.`,
      claim: isQueue ? { kind: 'at-most', count: index, until: at } : { kind: 'withheld', call: call ?? 0 },
    }),
  };
}

/** The first run that is one too many. A call of weight 3 counts as three. */
function checkBound(history: History, runCount: number): Violation | undefined {
  const [times, owners]: [number[], number[]] = [[], []];
  for (let index = 0; index < runCount; index++) {
    const run = history.run(index);
    const origin = history.originOf(run);
    for (let unit = origin < 0 ? 1 : history.step(origin).weight; unit > 0; unit--) {
      times.push(run.at);
      owners.push(index);
    }
  }
  const { shape } = history.terms;
  // A heavy call runs in one piece, which even spacing has no word for.
  const excess = firstExcess(
    times,
    boundOf(history.terms),
    shape === 'spaced' && times.length > runCount ? undefined : shape,
  );
  return excess < 0 ? undefined : overrun(history, owners[excess] as number);
}

function needlessDrop(history: History, index: number, mitigation?: Mitigation): Violation {
  const { call, at } = history.step(index);
  return {
    moment: history.momentOfStep(index),
    at,
    variety: 'under',
    mitigation,
    independent: mitigation !== undefined,
    explain: () => ({
      sentence: `Call #${call} at ${at} ms was dropped, though ${describeQuota(history.terms)} had room.`,
      expected: `Call #${call} runs at once.`,
      claim: { kind: 'delivered', call, by: at + history.terms.jitter },
    }),
  };
}

/** No way of counting drops it: the last two waits had room, and the last run is an even gap away. */
function hasPlainRoom(requests: readonly Request[], index: number, terms: Terms): boolean {
  const { wait, limit, slack } = terms;
  const { at } = requests[index] as Request;
  const ran = requests.slice(0, index).filter(({ ranAt }) => ranAt !== undefined);
  // A bucket may start empty.
  const idleFor = at - (ran.at(-1)?.at ?? 0);
  return (
    idleFor > wait / limit + slack &&
    at - (ran.at(-limit)?.at ?? Number.NEGATIVE_INFINITY) > 2 * wait + slack &&
    !mayMeetSecondLimit(ran.length, terms)
  );
}

/** The first call that was dropped with room to spare. */
function checkRoom(history: History, callCount: number): Violation | undefined {
  const { terms } = history;
  const all = history.steps
    .slice(0, callCount)
    .map(({ at }, index) => ({ at, ranAt: history.deliveryOf(index)?.at }));
  const firstDrop = all.findIndex(({ ranAt }) => ranAt === undefined);
  // Among calls with equal arguments, a run that comes a microtask later may be put down to the wrong one.
  if (firstDrop < 0 || history.runs.some(({ isGuessed, withinStep }) => isGuessed && withinStep < 0))
    return undefined;
  // After its first refusal, a limiter with a penalty owes nothing.
  const requests = terms.contract.traits.overLimit === 'blocks' ? all.slice(0, firstDrop + 1) : all;
  const explained = (reading: Reading): number => explainedDrops(requests, reading, boundOf(terms));
  const readings = readingsOf(terms.shape);
  let surprise = 0;
  for (const reading of readings) {
    if (!reading.countsRefused) surprise = Math.max(surprise, explained(reading));
    if (surprise === requests.length) return undefined;
  }
  const isDropped = (index: number): boolean => requests[index]?.ranAt === undefined;
  const countsRefused =
    terms.shape !== undefined &&
    readings.some((each) => each.countsRefused && explained(each) === requests.length);
  const plain = requests.findIndex(
    (_, index) =>
      !countsRefused && index >= surprise && isDropped(index) && hasPlainRoom(requests, index, terms),
  );
  if (plain >= 0) return needlessDrop(history, plain);
  return isDropped(surprise) ? needlessDrop(history, surprise, 'stricter-limit') : undefined;
}

/** After a clock jump windows may shift, but a call that follows two empty ones must still run. */
function checkAfterJump(history: History): RuleOutcome {
  const { steps, terms } = history;
  const index = steps.findIndex(
    ({ kind }, position) =>
      kind === 'call' &&
      history.deliveryIndex(position) < 0 &&
      position > 0 &&
      history.step(position).at - history.step(position - 1).at >= 2 * terms.wait,
  );
  return index < 0 || index >= history.liveSteps || terms.contract.traits.overLimit === 'blocks'
    ? 'held'
    : needlessDrop(history, index);
}

function check(history: History): RuleOutcome {
  const { steps, runs, terms } = history;
  const isQueue = terms.kind === 'queue';
  if (history.under('clock-jump')) return isQueue ? 'idle' : checkAfterJump(history);
  // A `cancel` or `flush` may start the count afresh, so it ends what is promised.
  const control = history.hasControls ? steps.findIndex(({ kind }) => kind !== 'call') : -1;
  const excess = checkBound(history, control < 0 ? runs.length : history.step(control).runsBefore);
  // Whether a heavy call that is refused uses up what is left is the limiter's choice.
  if (excess || isQueue || history.under('in-flight') || steps.some(({ weight }) => weight > 1))
    return excess ?? 'held';
  return checkRoom(history, control < 0 ? steps.length : control) ?? 'held';
}

export const quota: Rule = {
  id: 'quota',
  level: 'MUST',
  promise:
    'No more than `limit` calls run per `wait`, as the limiter itself counts: evenly spaced, in a fixed or sliding window, or from a token bucket. One that follows none of these exactly may keep to any. A quota drops no call for which that count has room.',
  brief: 'The quota is not kept.',
  why: "One call too many trips the server's limit. One too few wastes the allowance.",
  causes: {
    'The count is compared with `<=`, so one call too many runs.': ({ play }) =>
      play('wait=100 limit=3 call@1000:times=8:every=1').invocations.filter(({ at }) => at < 1010).length ===
      4,
    [WAKE_TOGETHER]: when('over', wakeTogether),
    'Dropped calls extend the window, the count is not reset when the window ends, or each call rounds away the part of a token that was earned.':
      when('under', gives(STEADY, /^1000#1$/)),
  },
  code: {
    diff: `
function rateLimit(fn, limit, wait) {
  let times = [];
  return (...args) => {
    times = times.filter((time) => performance.now() - time < wait);
-    if (times.length > limit) return;
+    if (times.length >= limit) return;
    times.push(performance.now());
    fn(...args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 limit=1 call@0 call@10',
    invocations: '0#1 10#2',
    remark: 'Two calls run where one is allowed.',
  },
  needsIdentity: true,
  keepsMitigationsApart: true,
  skip: unless((contract) => contract.modes[0].kind === 'quota' || hasLimit(contract), 'not a quota'),
  applies: ({ kind, limit, contract }) =>
    kind === 'quota' || (kind === 'queue' && (limit > 1 || hasLimit(contract))),
  check,
};
