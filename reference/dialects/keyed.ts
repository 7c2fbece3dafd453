import { throttle } from '../throttle.js';
import type { ThrottleOptions } from '../types.js';

type Task = () => unknown;
export type Keyed = (key: string, task: Task, wait: number, options?: ThrottleOptions) => void;

/** No wrapper: each call names a key. A key keeps the wait and options of its first call. */
export function createKeyed(): Keyed {
  const gates = new Map<string, (task: Task) => unknown>();
  return (key, task, wait, options) => {
    const gate = gates.get(key) ?? throttle((latest: Task) => latest(), wait, options);
    gates.set(key, gate);
    gate(task);
  };
}
