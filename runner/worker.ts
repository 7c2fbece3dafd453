import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { getHeapStatistics } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { clock } from '../adapters/hosts/clock.js';
import { watchSessions } from '../adapters/hosts/session.js';
import { misbehaviour, watchPlayback } from '../adapters/play/player.js';
import { setUnsavedTexts } from '../source/files/unsaved.js';
import { CannotJudgeError, FinalError } from '../spec/errors.js';
import { formatSchedule } from '../spec/schedule/format.js';
import type { Schedule } from '../spec/schedule/schedule.js';
import { systemThreadId } from './cpu-time.js';
import { JOBS } from './jobs.js';
import { watchLeftovers } from './leftovers.js';
import {
  HAS_STARTED,
  IS_IMPORTING,
  IS_RUNNING_TARGET,
  IS_WEIGHING_DUE,
  MEMORY_LIMIT,
  OUT_OF_MEMORY,
  PLAYS,
  type Reply,
  type Request,
  THREAD_ID,
} from './protocol.js';

const shared = workerData as Int32Array;
const reply = (message: Reply): void => parentPort?.postMessage(message);

// Loggers write straight to the descriptors that the report goes to.
const { writeSync } = fs;
fs.writeSync = ((descriptor: number, data: string, ...rest: []) =>
  descriptor === 1 || descriptor === 2
    ? Buffer.byteLength(data)
    : writeSync(descriptor, data, ...rest)) as typeof writeSync;
syncBuiltinESMExports();

/** `isOn` is set when guarded code first runs. Only a job that is not guarded clears it. */
const guard = {
  isInstalled: false,
  isWanted: false,
  isOn: false,
  firstAction: undefined as string | undefined,
};

async function prepareGuard(isGuarded: boolean): Promise<void> {
  Object.assign(guard, { isWanted: isGuarded, isOn: isGuarded && guard.isOn, firstAction: undefined });
  if (!isGuarded || guard.isInstalled) return;
  guard.isInstalled = true;
  // This starts esbuild's process, which a later job may need when the guard is already on.
  await (await import('../adapters/load/build/esbuild.js')).esbuild().transform('');
  (await import('./guard.js')).watchSideEffects((action) => {
    if (!guard.isOn) return;
    // Outside a session, it is left over from an earlier job.
    if (shared[IS_RUNNING_TARGET]) guard.firstAction ??= action;
    throw new Error(`throttle-spec does not let this code ${action}`);
  });
}

watchSessions((isOpen) => {
  Atomics.store(shared, IS_RUNNING_TARGET, Number(isOpen));
  guard.isOn ||= guard.isWanted;
});
clock.onImport = (isImporting) => Atomics.store(shared, IS_IMPORTING, Number(isImporting));

function weight(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}

function isOverweight(): boolean {
  shared[IS_WEIGHING_DUE] = 0;
  return weight() > MEMORY_LIMIT;
}

parentPort?.on('message', async ({ name, args, stopAt, isGuarded = false, isCached, unsaved }: Request) => {
  setUnsavedTexts(unsaved);
  shared[THREAD_ID] = systemThreadId();
  let plays = 0;
  let lastTarget = '';
  let lastSchedule: Schedule | undefined;
  watchPlayback((target, schedule) => {
    // The target may have caught the guard's error.
    if (guard.firstAction) throw new FinalError('Stopped');
    if (lastSchedule && shared[IS_WEIGHING_DUE] && isOverweight())
      throw new FinalError(misbehaviour(lastTarget, OUT_OF_MEMORY, lastSchedule).message);
    lastTarget = target;
    lastSchedule = schedule;
    shared[PLAYS] = ++plays;
    if (plays !== stopAt) return;
    reply({ stopped: { target, schedule: formatSchedule(schedule) } });
    throw new FinalError('Stopped');
  });
  const reads = isCached ? (await import('./cache/watch-reads.js')).watchReads() : undefined;
  const finish = (outcome: Reply): void =>
    reply({ ...(guard.firstAction ? { forbidden: guard.firstAction } : outcome), reads: reads?.() });
  try {
    const job = await JOBS[name]();
    await prepareGuard(isGuarded);
    const isUnchanged = watchLeftovers();
    shared[HAS_STARTED] = 1;
    const result: unknown = await Reflect.apply(job, undefined, args);
    finish({ result, isReusable: isUnchanged() && weight() < MEMORY_LIMIT / 4 });
  } catch (error) {
    const isExpected = error instanceof CannotJudgeError;
    finish({ error: isExpected ? error.message : String((error as Error)?.stack ?? error), isExpected });
  }
});
