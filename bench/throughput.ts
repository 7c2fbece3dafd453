import { once } from 'node:events';
import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Entry, Lap } from './contender-worker.js';
import { printRows, race, times, whole } from './measure.js';
import { builtRelease, RELEASE } from './release.js';

const SCHEDULES = 50_000;
const CALLS = 20;

/** `tool` is the folder of a build, whose own contender is run. */
async function lapsOf(entries: readonly (Entry & { readonly tool?: string })[]): Promise<Lap[]> {
  const workers = entries.map(
    ({ tool = '.', ...workerData }) =>
      new Worker(resolve(tool, 'dist/bench/contender-worker.js'), { workerData }),
  );
  const laps = await race(
    workers.map((worker) => async () => {
      worker.postMessage('go');
      return (await once(worker, 'message'))[0] as Lap;
    }),
  );
  await Promise.all(workers.map((worker) => worker.terminate()));
  return laps;
}

export async function throughput(): Promise<void> {
  const contenders: Record<string, Pick<Entry, 'contender'> & { tool?: string }> = {
    '(a) by hand, one assertion': { contender: 'byHand' },
    '(b) this engine, all rules': { contender: 'engine' },
    [`    at ${RELEASE}`]: { contender: 'engine', tool: builtRelease() },
    '(c) array of timers, no checks': { contender: 'floor' },
  };
  const laps = await lapsOf(
    Object.values(contenders).map((each) => ({ ...each, calls: CALLS, schedules: SCHEDULES })),
  );
  const rates = laps.map(({ seconds }) => SCHEDULES / seconds);
  const handRate = rates[0] as number;
  printRows(
    `The same ${whole(SCHEDULES)} schedules of ${CALLS} calls, lodash.throttle, drawn by fast-check`,
    [
      ['', 'per second', 'to (a)'],
      ...rates.map((rate, index) => [
        Object.keys(contenders)[index] as string,
        whole(rate),
        times(rate / handRate),
      ]),
    ],
  );
}

export async function lengthScaling(): Promise<void> {
  const schedules = 20_000;
  const [short, long] = (await lapsOf(
    [CALLS, 10 * CALLS].map((calls) => ({ contender: 'engine', calls, schedules })),
  )) as [Lap, Lap];
  printRows(`Ten times the length: ${whole(schedules)} schedules through (b)`, [
    ['', 'seconds', 'heap MB'],
    [`${CALLS} calls`, short.seconds.toFixed(2), whole(short.megabytes)],
    [`${10 * CALLS} calls`, long.seconds.toFixed(2), whole(long.megabytes)],
    ['ratio', times(long.seconds / short.seconds), times(long.megabytes / short.megabytes)],
  ]);
}
