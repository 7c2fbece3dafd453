import { throttle } from '../throttle.js';
import type { ThrottleOptions } from '../types.js';

type Task = () => unknown;
export type Keyed = (key: string, task: Task, wait: number, options?: ThrottleOptions) => void;

// Declared here, since a closure inside the call would hold on to its first task.
const run = (task: Task): unknown => task();

interface Gate {
  readonly call: ((task: Task) => unknown) & { pending(): boolean };
  /** The end of the window of its latest call or run. */
  busyUntil: number;
}

/** No wrapper: each call names a key. A key keeps the wait and options of its first call until it is idle. */
export function createKeyed(): Keyed {
  const gates = new Map<string, Gate>();
  return (key, task, wait, options) => {
    // The oldest keys come first. Stopping at the first busy one keeps a call cheap.
    for (const [name, { call, busyUntil }] of gates) {
      if (call.pending() || performance.now() <= busyUntil) break;
      gates.delete(name);
    }
    const gate = gates.get(key) ?? {
      call: throttle(run, wait, options),
      busyUntil: 0,
    };
    const touch = (): void => {
      gate.busyUntil = performance.now() + wait;
    };
    gates.delete(key);
    gates.set(key, gate);
    touch();
    gate.call(() => {
      touch();
      return task();
    });
  };
}
