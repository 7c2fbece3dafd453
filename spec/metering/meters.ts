// The ways to count "`limit` calls per `wait`" that correct limiters use. Rules replay a trace through them.

export const SHAPES = ['spaced', 'sliding', 'fixed', 'bucket', 'weighted'] as const;

/** What a limit is, whatever becomes of the calls over it. */
export type Shape = (typeof SHAPES)[number];

/** The count that one limiter keeps. Times are milliseconds since its creation. */
export interface Meter {
  /** The earliest time at which one more call may run. It may lie in the past. */
  turn(): number;
  take(at: number): void;
}

/** One exact way to count. A shape has several, which differ in where windows start and end. */
export interface Reading {
  readonly shape: Shape;
  /** A refused call uses up the limit too. */
  readonly countsRefused?: boolean;
  meter(wait: number, limit: number): Meter;
}

const ANY_TIME = Number.NEGATIVE_INFINITY;

function spaced(wait: number, limit: number): Meter {
  let last = ANY_TIME;
  return {
    turn: () => last + wait / limit,
    take(at) {
      last = at;
    },
  };
}

function sliding(wait: number, limit: number): Meter {
  const times: number[] = [];
  return { turn: () => (times.at(-limit) ?? ANY_TIME) + wait, take: (at) => void times.push(at) };
}

/** Where the window starts that a call at `at` falls into, given the start of the last one. */
type WindowStart = (at: number, wait: number, last: number | undefined) => number;

const onGrid = (at: number, wait: number, origin: number): number => at - ((at - origin) % wait);

const WINDOW_STARTS: readonly WindowStart[] = [
  // Back to back from creation, or from the very first call.
  (at, wait) => onGrid(at, wait, 0),
  (at, wait, last) => onGrid(at, wait, last ?? at),
];

/** With an `overhang` of 1, a call at exactly the end of a window is still inside it. */
const windows =
  (startOf: WindowStart, overhang: number, first?: number): Reading['meter'] =>
  (wait, limit) => {
    let [start, used] = [first, 0];
    const end = (): number => (start ?? ANY_TIME) + wait + overhang;
    return {
      turn: () => (used < limit ? ANY_TIME : end()),
      take(at) {
        if (at >= end()) [start, used] = [startOf(at, wait, start), 0];
        used++;
      },
    };
  };

const atTheCall: WindowStart = (at) => at;

/** `fill` is the share of its capacity that it starts with. */
const smoothBucket =
  (fill: number): Reading['meter'] =>
  (wait, limit) => {
    const gap = wait / limit;
    let [level, stamp] = [fill * limit, 0];
    return {
      turn: () => stamp + (1 - level) * gap,
      take(at) {
        level = Math.max(0, Math.min(limit, level + (at - stamp) / gap) - 1);
        stamp = at;
      },
    };
  };

/** Whole tokens come one by one. `startOf` says from when the next one is counted, once some were added. */
const steppedBucket =
  (startOf: WindowStart, first?: number): Reading['meter'] =>
  (wait, limit) => {
    const gap = wait / limit;
    let [level, stamp] = [limit, first];
    return {
      turn: () => (level >= 1 ? ANY_TIME : (stamp ?? 0) + gap),
      take(at) {
        stamp ??= at;
        const added = Math.floor((at - stamp) / gap + 1e-9);
        if (added > 0) stamp = startOf(at + 1e-9, gap, stamp);
        level = Math.max(0, Math.min(limit, level + added) - 1);
      },
    };
  };

/** The last window's count fades as this one goes on. With `own` of 1, the call that asks is counted too. */
const weighted =
  (startOf: WindowStart, own: number): Reading['meter'] =>
  (wait, limit) => {
    let start: number | undefined;
    let [before, used] = [0, 0];
    /** How far into a window the faded `count` leaves room beside `present`. */
    const fadedAfter = (count: number, present: number): number =>
      wait * (1 - (limit - own - present) / count);
    return {
      turn() {
        if (start === undefined) return ANY_TIME;
        if (used >= limit) return start + wait + fadedAfter(used, 0);
        return before === 0 ? ANY_TIME : start + fadedAfter(before, used);
      },
      take(at) {
        const age = at - (start ?? ANY_TIME);
        if (age >= wait) [start, before, used] = [startOf(at, wait, start), age < 2 * wait ? used : 0, 0];
        used++;
      },
    };
  };

const ofShape = (shape: Shape, meters: readonly Reading['meter'][]): Reading[] =>
  meters.map((meter) => ({ shape, meter }));

const READINGS: readonly Reading[] = [
  ...ofShape('spaced', [spaced]),
  ...ofShape('sliding', [sliding]),
  { shape: 'sliding', meter: sliding, countsRefused: true },
  ...ofShape(
    'fixed',
    [0, 1].flatMap((overhang) => [
      ...WINDOW_STARTS.map((startOf) => windows(startOf, overhang)),
      // Opened by a call that finds none open. Creation may or may not open the first.
      windows(atTheCall, overhang),
      windows(atTheCall, overhang, 0),
    ]),
  ),
  ...ofShape('bucket', [
    smoothBucket(1),
    smoothBucket(0),
    ...[...WINDOW_STARTS.slice(1), atTheCall].flatMap((startOf) => [
      steppedBucket(startOf),
      steppedBucket(startOf, 0),
    ]),
  ]),
  ...ofShape(
    'weighted',
    [...WINDOW_STARTS, atTheCall].flatMap((startOf) => [0, 1].map((own) => weighted(startOf, own))),
  ),
];

/** Those of one shape, or all of them where the shape is not known. */
export const readingsOf = (shape: Shape | undefined): readonly Reading[] =>
  shape ? READINGS.filter((reading) => reading.shape === shape) : READINGS;
