import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Entry, Lap } from './contender-worker.js';
import { printRows, race, times, whole } from './measure.js';

const SCHEDULES = 50_000;
const CALLS = 20;

async function lapsOf(entries: readonly Entry[]): Promise<Lap[]> {
  const workers = entries.map(
    (workerData) => new Worker(new URL('./contender-worker.js', import.meta.url), { workerData }),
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
  const labels = {
    byHand: '(a) by hand, one assertion',
    engine: '(b) this engine, all rules',
    floor: '(c) array of timers, no checks',
  };
  const contenders = Object.keys(labels) as Entry['contender'][];
  const laps = await lapsOf(
    contenders.map((contender) => ({ contender, calls: CALLS, schedules: SCHEDULES })),
  );
  const rates = laps.map(({ seconds }) => SCHEDULES / seconds);
  const handRate = rates[0] as number;
  printRows(
    `The same ${whole(SCHEDULES)} schedules of ${CALLS} calls, lodash.throttle, drawn by fast-check`,
    [
      ['', 'per second', 'to (a)'],
      ...rates.map((rate, index) => [
        Object.values(labels)[index] as string,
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
