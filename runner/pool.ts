import { availableParallelism } from 'node:os';
import { type CannotJudgeError, orRefusal } from '../spec/errors.js';
import { type Supervision, Supervisor } from './supervisor.js';

export interface PoolSupervision extends Omit<Supervision, 'onProgress'> {
  readonly onProgress?: (done: number, total: number) => void;
}

/** Works through the items on all cores. One that cannot be judged gives its error, and the rest go on. */
export async function onAllCores<Item, Outcome>(
  items: readonly Item[],
  { onProgress, ...supervision }: PoolSupervision,
  work: (item: Item, supervisor: Supervisor) => Promise<Outcome>,
): Promise<(Outcome | CannotJudgeError)[]> {
  const outcomes: (Outcome | CannotJudgeError)[] = [];
  let [next, done] = [0, 0];

  async function drain(): Promise<void> {
    const supervisor = new Supervisor(supervision);
    try {
      for (let index = next++; index < items.length; index = next++) {
        outcomes[index] = await orRefusal(work(items[index] as Item, supervisor));
        onProgress?.(++done, items.length);
      }
    } finally {
      // After a fault of our own, the other cores stop too.
      next = items.length;
      supervisor.close();
    }
  }

  onProgress?.(done, items.length);
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), items.length) }, drain));
  return outcomes;
}
