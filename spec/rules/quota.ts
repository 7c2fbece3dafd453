import type { History } from '../judge/history.js';
import { gives, STEADY, when } from './causes.js';
import { type Rule, type RuleOutcome, unless, type Violation } from './rule.js';

/** Says of each call, in order, whether it may run. */
type Admission = (at: number) => boolean;
type Reading = (wait: number, limit: number, overhang: number) => Admission;

function counting(limit: number, windowOf: (at: number) => number): Admission {
  let current = Number.NaN;
  let used = 0;
  return (at) => {
    const window = windowOf(at);
    if (window !== current) used = 0;
    current = window;
    return ++used <= limit;
  };
}

/** What "window" may mean. With an `overhang` of 1, a call at exactly its end is still inside it. */
const READINGS: readonly Reading[] = [
  // Fixed, from creation.
  (wait, limit, overhang) => counting(limit, (at) => Math.floor(Math.max(0, at - overhang) / wait)),
  // Fixed, from the very first call.
  (wait, limit, overhang) => {
    let first: number | undefined;
    return counting(limit, (at) => {
      first ??= at;
      return Math.floor(Math.max(0, at - first - overhang) / wait);
    });
  },
  // Opened by a call that finds none open. Creation may or may not open the first.
  ...[Number.NEGATIVE_INFINITY, 0].map(
    (firstStart): Reading =>
      (wait, limit, overhang) => {
        let start = firstStart;
        return counting(limit, (at) => {
          if (at - start >= wait + overhang) start = at;
          return start;
        });
      },
  ),
  // Sliding.
  (wait, limit, overhang) => {
    const admitted: number[] = [];
    return (at) => {
      const isFull = admitted.length >= limit && at - (admitted.at(-limit) as number) < wait + overhang;
      if (!isFull) admitted.push(at);
      return !isFull;
    };
  },
];

const ranAtOnce = (history: History, index: number): boolean =>
  history.deliveryOf(index)?.at === history.step(index).at;

/** The first step that a reading cannot explain. A `cancel` or `flush` ends what is promised. */
function firstSurprise(history: History, admits: Admission): number {
  for (let index = 0; history.steps[index]?.kind === 'call'; index++) {
    const isExplained = admits(history.step(index).at)
      ? ranAtOnce(history, index)
      : history.deliveryIndex(index) < 0;
    if (!isExplained) return index;
  }
  return Number.POSITIVE_INFINITY;
}

/** After a clock jump windows may shift, but a call that follows two empty ones must still run. */
function firstStalled(history: History): number {
  const index = history.steps.findIndex(
    ({ kind, at }, position) =>
      kind === 'call' &&
      position > 0 &&
      at - history.step(position - 1).at >= 2 * history.terms.wait &&
      history.deliveryIndex(position) < 0,
  );
  return index < 0 || index >= history.liveSteps ? Number.POSITIVE_INFINITY : index;
}

function surprise(history: History, index: number): Violation {
  const { call, at } = history.step(index);
  const { limit, wait } = history.terms;
  const run = history.deliveryOf(index);
  return {
    moment: history.momentOfStep(index),
    at,
    variety: run ? 'over' : 'under',
    explain: () => ({
      sentence: run
        ? `Call #${call} ran at ${run.at} ms, though the quota of ${limit} per ${wait} ms was used up.`
        : `Call #${call} at ${at} ms was dropped, though the quota of ${limit} per ${wait} ms had room.`,
      expected: run ? `Call #${call} is dropped.` : `Call #${call} runs at once.`,
      claim: run ? { kind: 'withheld', call } : { kind: 'delivered', call, by: at },
    }),
  };
}

/**
 * A queue drops nothing, so its runs must fit into windows of at least `wait` that hold at most `limit` each. Any
 * such windows from creation on will do. This gives the first run that fits into none, or -1.
 */
function firstExcess({ runs, terms: { wait, limit } }: History): number {
  // By run: the earliest that a window can start which has this run as its first.
  const starts = [0];
  for (let index = 1; index < runs.length; index++) {
    const earliest = Math.min(...starts.slice(-limit));
    const start = Math.max(earliest + wait, runs[index - 1]?.at ?? 0);
    starts.push(start <= (runs[index]?.at ?? 0) ? start : Number.POSITIVE_INFINITY);
    if (!starts.slice(-limit).some(Number.isFinite)) return index;
  }
  return -1;
}

function checkQueue(history: History): RuleOutcome {
  const { wait, limit } = history.terms;
  if (history.conditions.length > 0 || history.steps.some(({ kind }) => kind !== 'call')) return 'idle';
  const index = firstExcess(history);
  if (index < 0) return 'held';
  const { at, call } = history.run(index);
  return {
    moment: history.momentOfRun(index),
    at,
    variety: 'over',
    explain: () => ({
      sentence: `Call #${call} ran at ${at} ms, though the quota of ${limit} per ${wait} ms was used up.`,
      expected: `Call #${call} waits for its turn.`,
      claim: { kind: 'at-most', count: index, until: at },
    }),
  };
}

function check(history: History): RuleOutcome {
  const { wait, limit, kind } = history.terms;
  if (kind === 'queue') return checkQueue(history);
  const index = history.under('clock-jump')
    ? firstStalled(history)
    : Math.max(
        ...READINGS.flatMap((reading) =>
          [0, 1].map((overhang) => firstSurprise(history, reading(wait, limit, overhang))),
        ),
      );
  return Number.isFinite(index) ? surprise(history, index) : 'held';
}

export const quota: Rule = {
  id: 'quota',
  level: 'MUST',
  promise:
    'The first `limit` calls of each window run at once, and the rest are dropped, or in a queue wait their turn. Windows may be fixed, opened by a call, or sliding.',
  brief: 'The quota is not kept.',
  why: "One call too many trips the server's limit. One too few wastes the allowance.",
  causes: {
    'The count is compared with `<=`, so one call too many runs.': ({ play }) =>
      play('wait=100 limit=3 call@1000:times=8:every=1').invocations.filter(({ at }) => at < 1010).length ===
      4,
    'Dropped calls extend the window, or the count is not reset when the window ends.': when(
      'under',
      gives(STEADY, /^1000#1$/),
    ),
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
  skip: unless(
    ({ modes, features }) => modes[0].kind === 'quota' || features.includes('limit'),
    'not a quota',
  ),
  applies: ({ kind, limit }) => kind === 'quota' || (kind === 'queue' && limit > 1),
  check,
};
