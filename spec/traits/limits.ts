import { hasLimit } from '../contract.js';
import type { Trace } from '../judge/trace.js';
import { mostWithin } from '../metering/bounds.js';
import { type Reading, readingsOf } from '../metering/meters.js';
import { explainedDrops, explainsTurns, type Request } from '../metering/replay.js';
import type { Trait, TraitProbe } from './trait.js';

/** Long enough that polling and safety buffers are small beside it. The limit of 3 divides it. */
const LONG_WAIT = 6000;

const DAY = 86_400_000;

/** So many calls at once, at a time that is given in waits. */
type Burst = readonly [at: number, calls: number];

interface Bench {
  readonly wait: number;
  readonly limit: number;
  play(...bursts: Burst[]): Trace;
}

function benchOf({ modes: [mode], fixedWait, limiter, features, play }: TraitProbe): Bench {
  const wait = fixedWait ?? LONG_WAIT;
  const takesLimit = features.includes('limit');
  const limit = takesLimit ? 3 : (limiter?.fixedLimit ?? 1);
  const spell = ([at, calls]: Burst): string =>
    `call@${Math.round(at * wait)}${calls > 1 ? `:times=${calls}` : ''}`;
  return {
    wait,
    limit,
    play: (...bursts) =>
      play(mode, [...(takesLimit ? [`limit=${limit}`] : []), ...bursts.map(spell)].join(' '), wait),
  };
}

const requestsOf = ({ steps, invocations }: Trace): Request[] =>
  steps.map(({ at, call }) => ({ at, ranAt: invocations.find((run) => run.call === call)?.at }));

/** A lone call, long after creation, waits for the end of an interval. */
function runsInBatches({ wait, play }: Bench): boolean {
  const [run] = play([10.01, 1]).invocations;
  return run !== undefined && run.at > 10.11 * wait;
}

/** Steady calls after a burst, and bursts on both sides of where any reading starts a window. No two shapes agree on all. */
const storiesFor = (limit: number): Burst[][] => [
  [[0, limit + 1], ...Array.from({ length: 17 }, (_, index): Burst => [(index + 1) / 7.1, 1])],
  [
    [10, limit + 1],
    [10.52, limit],
    [12.2, limit],
    [15.1, limit + 1],
  ],
  [
    [10.3, 1],
    [10.9, limit],
    [11.05, limit],
    [11.35, limit],
    [11.95, limit],
  ],
];

export const windows: Trait = {
  id: 'windows',
  heading: 'counts',
  question: 'How does it count `limit` calls per `wait`?',
  values: {
    spaced: 'spaces its runs evenly',
    sliding: 'counts in a sliding window',
    fixed: 'counts in fixed windows',
    bucket: 'counts with a token bucket, which holds `limit` tokens and refills in one wait',
    weighted: 'counts in fixed windows, and adds a fading share of the last one',
    batches: 'runs its calls in batches, at the end of each interval',
  },
  usual: [],
  measure(probe) {
    const { modes, limiter } = probe;
    if (!limiter) return undefined;
    const bench = benchOf(probe);
    const isQueue = modes[0].kind === 'queue';
    if (isQueue && runsInBatches(bench)) return 'batches';
    if (!hasLimit(probe)) return undefined;
    const bound = { wait: bench.wait, limit: bench.limit, tolerance: limiter.lag };
    const stories = storiesFor(bench.limit).map((bursts) => requestsOf(bench.play(...bursts)));
    const explains = (reading: Reading, requests: readonly Request[]): boolean =>
      isQueue
        ? explainsTurns(requests, reading, bound, 3 + 2 * limiter.lag + limiter.margin)
        : explainedDrops(requests, reading, bound) === requests.length;
    const fitting = readingsOf(undefined).filter((reading) =>
      stories.every((each) => explains(reading, each)),
    );
    const [shape, other] = new Set(fitting.map((reading) => reading.shape));
    return other ? undefined : shape;
  },
};

export const overLimit: Trait = {
  id: 'overLimit',
  heading: 'over',
  question: 'What becomes of a call over the limit?',
  values: {
    dropped: 'drops a call over the limit silently',
    refused: 'refuses a call over the limit, and tells the caller',
    blocks: 'refuses a call over the limit, and then all calls for some time',
    waits: 'makes a call over the limit wait',
  },
  usual: ['waits'],
  measure(probe) {
    if (!probe.limiter) return undefined;
    const { wait, limit, play } = benchOf(probe);
    const runsAt = (at: number, calls: number): boolean =>
      play([10, calls], [at, 1]).invocations.some((run) => run.at >= Math.round(at * wait));
    // A penalty ends within a day. One that never does is a jam, which `quota` reports.
    if (
      probe.modes[0].kind === 'quota' &&
      !runsAt(12.5, limit + 1) &&
      runsAt(12.5, limit) &&
      runsAt(13 + DAY / wait, limit + 1)
    )
      return 'blocks';
    const { steps } = play([10, limit + 2]);
    if (probe.modes[0].kind === 'queue') return 'waits';
    const last = steps.at(-1);
    const isTold = last?.isRefused || last?.promise?.state === 'rejected' || last?.returned === 'other';
    return isTold ? 'refused' : 'dropped';
  },
};

export const peak: Trait = {
  id: 'peak',
  heading: 'peak',
  question: 'How many calls can pass within any one `wait`, as a server would count them?',
  values: {
    limit: 'lets at most `limit` calls pass within any one wait',
    'under-twice': 'lets up to 2 × `limit` − 1 calls pass within one wait',
    twice: 'lets up to 2 × `limit` calls pass within one wait',
    more: 'lets more than 2 × `limit` calls pass within one wait',
  },
  usual: [],
  measure(probe) {
    if (!probe.limiter || !hasLimit(probe)) return undefined;
    const { wait, limit, play } = benchOf(probe);
    const span = wait - probe.limiter.lag - 1;
    const mostIn = (bursts: Burst[]): number =>
      mostWithin(
        play(...bursts).invocations.map(({ at }) => at),
        span,
      );
    const stories: Burst[][] = [
      // Around the end of a window that creation or a first call has placed, and a bucket that is emptied twice.
      [
        [0, 1],
        [10.95, limit],
        [11.05, 2 * limit + 1],
      ],
      [
        [10.3, 1],
        [11.25, limit - 1],
        [11.35, 2 * limit + 1],
      ],
      [
        [10, limit],
        [10.98, 2 * limit + 1],
      ],
    ];
    const counts = stories.map(mostIn);
    // Played again, so that the worst story is the evidence.
    const most = mostIn(stories[counts.indexOf(Math.max(...counts))] as Burst[]);
    if (most <= limit) return 'limit';
    return most < 2 * limit ? 'under-twice' : most === 2 * limit ? 'twice' : 'more';
  },
};
