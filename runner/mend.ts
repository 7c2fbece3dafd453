import { mendRequests, withMends } from '../properties/mending/mends.js';
import { ownerTasks } from '../properties/owners/tasks.js';
import type { UseGroup } from '../properties/uses/groups.js';
import type { UseVerdict } from '../properties/uses/results.js';
import type { Prepared } from './options.js';
import { onAllCores } from './pool.js';

/** Gives findings the edits that pass, tried under the guard. Where an edited owner hangs or crashes, they keep their sentence. */
export async function withEditsProved(
  groups: readonly UseGroup[],
  read: readonly UseVerdict[],
  verdicts: readonly UseVerdict[],
  { supervision }: Prepared,
): Promise<UseVerdict[]> {
  const faulty = verdicts.filter(({ findings }) => findings.some(({ minor }) => !minor));
  if (faulty.length === 0) return [...verdicts];
  const { hasEditsFor } = await import('../source/edits/kinds/index.js');
  const jobs = ownerTasks(groups, read)
    .map((task) => ({
      task,
      requests: mendRequests(task, read, faulty).filter(({ rule }) => hasEditsFor(rule)),
    }))
    .filter(({ requests }) => requests.length > 0);
  const mends = await onAllCores(jobs, supervision, async ({ task, requests }, supervisor) => {
    supervisor.isGuarded = true;
    return supervisor.run('mendOwner', task, requests).catch(() => []);
  });
  return withMends(verdicts, mends.flat());
}
