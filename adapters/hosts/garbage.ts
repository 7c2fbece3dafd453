import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { clock } from './clock.js';
import { drainMicrotasks, queueMicrotask } from './microtasks.js';
import { Timer } from './timer.js';

let collect: (() => void) | undefined;

/** Needs `clock.log`. A `Timeout` holds its handler after it has fired, so those are released first, or any helper that keeps one would seem to leak. */
export function collectGarbage(): void {
  for (const alarm of clock.log ?? []) if (alarm instanceof Timer && !alarm.isSet) alarm.release();
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  // Whatever a WeakRef was made for or read from stays alive until the microtasks are next drained.
  queueMicrotask(() => undefined);
  drainMicrotasks();
  collect();
}
