import type { Profiler, Session } from 'node:inspector';
import { createRequire } from 'node:module';

type Listener = (scripts: readonly Profiler.ScriptCoverage[]) => void;

// V8 has one set of counters for the thread, and reading resets them, so all who count share each reading.
const listeners = new Set<Listener>();
/** Stays open: each start makes V8 drop all optimised code, which a worker with many targets would compile again. */
let session: Session | undefined;

function connect(): Session | undefined {
  if (!process.features.inspector) return undefined;
  const inspector = createRequire(import.meta.url)('node:inspector') as typeof import('node:inspector');
  const opened = new inspector.Session();
  opened.connect();
  opened.post('Profiler.enable');
  opened.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  return opened;
}

/** A session on its own thread answers at once. */
function read(): void {
  session?.post('Profiler.takePreciseCoverage', (error, coverage) => {
    if (!error) for (const listener of listeners) listener(coverage.result);
  });
}

/** Tells the listener how often each block runs, until the result is called. It may hear of earlier runs too. */
export function countBlocks(listener: Listener): () => void {
  session ??= connect();
  listeners.add(listener);
  return () => {
    read();
    listeners.delete(listener);
  };
}
