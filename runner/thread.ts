import { Worker } from 'node:worker_threads';
import { SLOTS } from './protocol.js';
import { isNode } from './runtime.js';

/** A worker, and the memory through which it is watched. */
export interface Thread {
  readonly worker: Worker;
  /** Its own: a worker that was told to stop may go on writing to it for a moment. */
  readonly shared: Int32Array;
}

let spare: Thread | undefined;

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

/** Lets the first worker load while the command still does. Unused, it does not keep the process alive. */
export function startSpareThread(): void {
  spare = isNode() ? startThread() : undefined;
  spare?.worker.unref();
}

export const isAlive = ({ worker }: Thread): boolean => worker.threadId !== -1;

export function takeThread(): Thread {
  const thread = spare && isAlive(spare) ? spare : startThread();
  spare = undefined;
  thread.worker.ref();
  return thread;
}
