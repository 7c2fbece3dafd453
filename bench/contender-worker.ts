import { parentPort, workerData } from 'node:worker_threads';
import * as fc from 'fast-check';
import { draws } from '../properties/search/draws.js';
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
  const feed: Feed = (play) => {
    for (let played = 0; played < schedules; played += WEIGH_EVERY) {
      for (const gaps of draws(arbitrary, played, Math.min(WEIGH_EVERY, schedules - played))) play(gaps);
      heap = Math.max(heap, process.memoryUsage().heapUsed);
    }
  };
  const seconds = await CONTENDERS[contender](feed);
  parentPort?.postMessage({ seconds, megabytes: heap / 2 ** 20 } satisfies Lap);
});
