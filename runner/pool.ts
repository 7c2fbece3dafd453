import { availableParallelism } from 'node:os';
import { type Supervision, type Supervisor, withSupervisor } from './supervisor.js';

/** Works through the items on all cores. An error stops them all, so `work` catches what concerns one item alone. */
export async function onAllCores<Item, Outcome>(
  items: readonly Item[],
  { onProgress, ...supervision }: Supervision,
  work: (item: Item, supervisor: Supervisor) => Promise<Outcome>,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  const total = items.length;
  let [next, done] = [0, 0];

  async function drain(supervisor: Supervisor): Promise<void> {
    try {
      for (let index = next++; index < total; index = next++) {
        outcomes[index] = await work(items[index] as Item, supervisor);
        onProgress?.({ kind: 'judging', done: ++done, total });
      }
    } finally {
      // After a fault of our own, the other cores stop too.
      next = total;
    }
  }

  onProgress?.({ kind: 'judging', done, total });
  const cores = Math.min(availableParallelism(), total);
  await Promise.all(Array.from({ length: cores }, () => withSupervisor(supervision, drain)));
  return outcomes;
}
