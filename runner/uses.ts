import { ownerTasks, withRuns } from '../properties/owners/tasks.js';
import type { UseFilter, UseGroup } from '../properties/uses/groups.js';
import { type UseSite, type UseVerdict, unjudged } from '../properties/uses/results.js';
import type { Candidate } from './candidates.js';
import type { Prepared } from './options.js';
import { onAllCores } from './pool.js';
import { GuardError, type Supervisor } from './supervisor.js';

/** The uses in the files and folders, by helper. No code is run. */
export function useGroupsIn(
  paths: readonly string[],
  candidates: readonly Candidate[],
  supervisor: Supervisor,
  filter?: UseFilter,
): Promise<UseGroup[]> {
  const known = candidates.flatMap(({ target, name, place }) =>
    target && name !== undefined && place ? { target, name, place } : [],
  );
  return supervisor.run('readUses', paths, known, true, filter);
}

/** For a group whose helper got no verdict. What is only named somewhat like a throttle is then taken for none. */
export function withoutVerdict({ helper, isDoubtful, uses }: UseGroup, { message }: Error): UseVerdict[] {
  return isDoubtful ? [] : uses.map((use) => unjudged(helper, use, message.split('\n')[0] as string));
}

export const byPlace = (
  { place: one }: Pick<UseSite, 'place'>,
  { place: other }: Pick<UseSite, 'place'>,
): number => (one.file === other.file ? one.line - other.line : one.file < other.file ? -1 : 1);

/** Runs the owner of each use, on all cores and under the guard. One that hangs or crashes leaves its uses only read. */
export async function withOwnersRun(
  groups: readonly UseGroup[],
  verdicts: readonly UseVerdict[],
  { supervision }: Prepared,
): Promise<UseVerdict[]> {
  const runs = await onAllCores(ownerTasks(groups, verdicts), supervision, async (task, supervisor) => {
    supervisor.isGuarded = true;
    const found = await supervisor.run('judgeOwner', task).catch((error: Error) => error);
    if (!(found instanceof Error)) return found;
    const [problem = ''] = found.message.replace(task.name, 'its owner').split(/\.?\n|\. /);
    return task.uses.map(({ id }) => ({
      id,
      notRun: found instanceof GuardError ? `its owner tried to ${found.action}` : problem,
      findings: [],
    }));
  });
  return withRuns(verdicts, runs.flat());
}
