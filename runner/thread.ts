import { Worker } from 'node:worker_threads';
import { SLOTS } from './protocol.js';
import { isNode } from './runtime.js';

/** A worker, and the memory through which it is watched. */
export interface Thread {
  readonly worker: Worker;
  /** Its own: a worker that was told to stop may go on writing to it for a moment. */
  readonly shared: Int32Array;
}

/** Idle workers, which do not keep the process alive. `isGuarded` is that of their last job, if they had one. */
const spares = new Set<{ readonly thread: Thread; readonly isGuarded?: boolean }>();

function startThread(): Thread {
  const shared = new Int32Array(new SharedArrayBuffer(SLOTS * Int32Array.BYTES_PER_ELEMENT));
  const worker = new Worker(new URL('../chunks/worker-entry.cjs', import.meta.url), {
    workerData: shared,
    // The parent's flags may be a test runner's, or unknown to workers.
    execArgv: [],
    stdout: true,
    stderr: true,
    // Far above MEMORY_LIMIT, so that the watchdog acts first: at V8's own limit the whole process can abort.
    resourceLimits: { maxOldGenerationSizeMb: 4096, maxYoungGenerationSizeMb: 16 },
  });
  // Between jobs, something that the last target started may still bring it down.
  return { worker: worker.on('error', () => undefined), shared };
}

export function keepSpare(thread: Thread, isGuarded?: boolean): void {
  thread.worker.unref();
  spares.add({ thread, isGuarded });
}

/** Lets the first worker load while the command still does. */
export function startSpareThread(): void {
  if (isNode()) keepSpare(startThread());
}

export const isAlive = ({ worker }: Thread): boolean => worker.threadId !== -1;

/** A worker that only reads is kept from those that run code, so that what it remembers of the files lasts. */
export function takeThread(isGuarded = false): Thread {
  const spare = [...spares].findLast((each) => (each.isGuarded ?? isGuarded) === isGuarded);
  if (spare) spares.delete(spare);
  const thread = spare && isAlive(spare.thread) ? spare.thread : startThread();
  thread.worker.ref();
  return thread;
}
