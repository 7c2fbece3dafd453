import { parentPort, workerData } from 'node:worker_threads';
import fc from 'fast-check';
import { CONTENDERS, type Feed, type Gaps, WAIT } from './contenders.js';

// Each contender has a thread to itself, so that none undoes what V8 has optimised for another.

export interface Entry {
  readonly contender: keyof typeof CONTENDERS;
  readonly calls: number;
  readonly schedules: number;
}

export interface Lap {
  readonly seconds: number;
  /** The largest that the thread's heap was seen to be. */
  readonly megabytes: number;
}

const { contender, calls, schedules } = workerData as Entry;
const arbitrary: fc.Arbitrary<Gaps> = fc.array(fc.nat(2 * WAIT), { minLength: calls, maxLength: calls });
const WEIGH_EVERY = 1000;

parentPort?.on('message', async () => {
  let heap = 0;
  let played = 0;
  const feed: Feed = (play) =>
    fc.assert(
      fc.property(arbitrary, (gaps) => {
        play(gaps);
        if (++played % WEIGH_EVERY === 0) heap = Math.max(heap, process.memoryUsage().heapUsed);
      }),
      { seed: 1, numRuns: schedules },
    );
  const seconds = await CONTENDERS[contender](feed);
  parentPort?.postMessage({ seconds, megabytes: heap / 2 ** 20 } satisfies Lap);
});
