import fc from 'fast-check';
import { byHand, engine, type Feed, floor, type Gaps, WAIT } from './contenders.js';
import { printRows, race, times, whole } from './measure.js';

const SCHEDULES = 20_000;
const CALLS = 20;

function gapsOf(calls: number): fc.Arbitrary<Gaps> {
  return fc.array(fc.nat(2 * WAIT), { minLength: calls, maxLength: calls });
}

function drawnAhead(calls: number, numRuns: number): Feed {
  const schedules = fc.sample(gapsOf(calls), { seed: 1, numRuns });
  return (play) => {
    for (const gaps of schedules) play(gaps);
  };
}

/** Returns how many schedules a second the hand-written test plays, drawing included. */
export async function throughput(): Promise<number> {
  const ahead = drawnAhead(CALLS, SCHEDULES);
  const drawing: Feed = (play) =>
    fc.assert(fc.property(gapsOf(CALLS), play), { seed: 1, numRuns: SCHEDULES });
  const seconds = await race({
    a: () => byHand(ahead),
    b: () => engine(ahead),
    c: () => floor(ahead),
    drawingA: () => byHand(drawing),
    drawingB: () => engine(drawing),
    drawingC: () => floor(drawing),
  });
  const row = (label: string, alone: number, withDrawing: number): string[] => [
    label,
    whole(SCHEDULES / alone),
    times(seconds.a / alone),
    whole(SCHEDULES / withDrawing),
    times(seconds.drawingA / withDrawing),
  ];
  printRows(`Schedules a second: ${CALLS} calls each, lodash.throttle, one core`, [
    ['', 'drawn ahead', 'to (a)', 'fc.assert', 'to (a)'],
    row('(a) by hand, one assertion', seconds.a, seconds.drawingA),
    row('(b) this engine, all rules', seconds.b, seconds.drawingB),
    row('(c) array of timers, no checks', seconds.c, seconds.drawingC),
  ]);
  return SCHEDULES / seconds.drawingA;
}

export async function lengthScaling(): Promise<void> {
  const lengths = [CALLS, 10 * CALLS];
  const count = 5000;
  const [short, long] = lengths.map((calls) => drawnAhead(calls, count)) as [Feed, Feed];
  const heap = { short: 0, long: 0 };
  const weighed = (feed: Feed, name: keyof typeof heap) => (): Promise<number> =>
    engine((play) => {
      feed(play);
      heap[name] = liveHeap();
    });
  const seconds = await race({ short: () => engine(short), long: () => engine(long) });
  await weighed(short, 'short')();
  await weighed(long, 'long')();
  printRows(`Ten times the length: ${whole(count)} schedules through (b)`, [
    ['', 'ms', 'live MB'],
    [`${lengths[0]} calls`, whole(seconds.short * 1000), whole(heap.short)],
    [`${lengths[1]} calls`, whole(seconds.long * 1000), whole(heap.long)],
    ['ratio', times(seconds.long / seconds.short), times(heap.long / heap.short)],
  ]);
}

function liveHeap(): number {
  if (!gc) throw new Error('Run the benchmark with --expose-gc, as `npm run bench` does.');
  gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}
