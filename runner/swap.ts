import { realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { TargetInput, TargetRequest } from '../adapters/load/resolve-target.js';
import type { OwnerTask } from '../properties/owners/judge-owner.js';
import { ownerTasks } from '../properties/owners/tasks.js';
import type { Comparison } from '../properties/project/results.js';
import { FORMAT_VERSION } from '../properties/results.js';
import type { SearchOptions } from '../properties/search/budget.js';
import { isBroken, SWAP_OUTCOMES, type SwapGroup, withoutSearch } from '../properties/swap/results.js';
import type { SwapTask } from '../properties/swap/swap-uses.js';
import type { SwapSide } from '../properties/swap/tasks.js';
import type { UseGroup } from '../properties/uses/groups.js';
import { spokenPath } from '../reports/documents/summary.js';
import { isFile } from '../source/files/place.js';
import { CannotJudgeError, orRefusal } from '../spec/errors.js';
import { splitMember } from '../spec/target-name.js';
import { isRevision } from './fetch/fetched.js';
import { parseRelease } from './fetch/release.js';
import type { Prepared } from './options.js';
import { onAllCores } from './pool.js';
import type { JobResult } from './protocol.js';
import { type Supervision, type Supervisor, withSupervisor } from './supervisor.js';
import { byPlace } from './uses.js';

/** The target without its version or revision. As in git, a revision's path starts from the root unless it starts with a dot. */
async function inProject(target: string): Promise<string> {
  const release = parseRelease(target);
  if (!isRevision(target)) return release ? release.packageName + release.rest : target;
  const path = target.replace(/^git:(?:[^:{]|\{[^}]*\})+:/, '');
  return path.startsWith('.')
    ? path
    : join(realpathSync(await (await import('./fetch/git.js')).repositoryRoot()), path);
}

/** A package is looked for from the folder, which may be a workspace with packages of its own. */
async function sideOf(target: string, request: TargetRequest | undefined, folder: string): Promise<SwapSide> {
  const isPackage = !isFile(splitMember(target)[0]) && !target.startsWith('.');
  return {
    request:
      typeof request === 'object' && 'folder' in request
        ? request
        : { name: target, text: target, folder: isPackage ? realpathSync(folder) : process.cwd() },
    inProject: await inProject(target),
  };
}

/** Probes the helpers of these uses, which their owners need in order to run. */
async function ownersOf(groups: readonly UseGroup[], supervision: Supervision): Promise<OwnerTask[]> {
  const probed = await onAllCores(groups, supervision, (group, supervisor) => {
    supervisor.isGuarded = true;
    return supervisor.run('judgeUses', { ...group, owners: undefined }).catch(() => []);
  });
  return ownerTasks(groups, probed.flat());
}

/** Owners run under the guard. If one hangs, crashes or is stopped, the task is answered from the text alone. */
async function answer(
  task: SwapTask,
  all: readonly OwnerTask[],
  supervisor: Supervisor,
  search: SearchOptions,
): Promise<JobResult<'swapUses'>> {
  const owners = all.filter(({ uses }) => uses.some(({ id }) => task.uses.some((use) => use.id === id)));
  supervisor.isGuarded = owners.length > 0;
  const withOwners =
    owners.length > 0
      ? await supervisor.run('swapUses', { ...task, owners }, search).catch(() => undefined)
      : undefined;
  supervisor.isGuarded = false;
  return withOwners ?? supervisor.run('swapUses', task, search);
}

/** What a change from the first target to the second does to each use in a folder. */
export async function swapIn(
  folder: string,
  targets: readonly TargetInput[],
  { search, supervision, fetcher }: Prepared,
): Promise<Comparison> {
  const [from, to] = targets;
  if (targets.length !== 2 || typeof from !== 'string' || typeof to !== 'string')
    throw new CannotJudgeError(
      '--in needs two targets by name, the old helper and the new, as in: compare lodash es-toolkit --in src',
    );
  if (!statSync(folder, { throwIfNoEntry: false }))
    throw new CannotJudgeError(`There is no folder ${folder}. Check the path after --in.`);
  return fetcher.with(targets, async ([before, after]) => {
    const sides = [await sideOf(from, before, folder), await sideOf(to, after, folder)] as const;
    const { tasks, mocks, doubtful } = await withSupervisor({ timeout: supervision.timeout }, (supervisor) =>
      supervisor.run('swapTasks', folder, ...sides),
    );
    if (tasks.length === 0)
      throw new CannotJudgeError(
        `Found no use of ${sides[0].inProject} in ${spokenPath(folder)}. Tests, dependencies, builds and ignored files are left out.\n"check ${folder} --format json" lists the helpers that it does use.`,
      );
    const owners = await ownersOf(doubtful, supervision);
    const outcomes = await onAllCores(tasks, supervision, (task, supervisor) =>
      orRefusal(answer(task, owners, supervisor, search)),
    );
    if (outcomes.every((each) => each instanceof Error)) throw outcomes[0];
    const groups = tasks.flatMap((task, index): readonly SwapGroup[] => {
      const outcome = outcomes[index] as (typeof outcomes)[number];
      return outcome instanceof Error
        ? [withoutSearch('unjudged', task.from.name, to, task.uses, outcome.message.split('\n')[0] as string)]
        : outcome.groups;
    });
    const rank = ({ outcome }: SwapGroup): number => SWAP_OUTCOMES.indexOf(outcome);
    return {
      formatVersion: FORMAT_VERSION,
      command: 'compare',
      targets: [],
      ok: !groups.some(isBroken) && groups.some(({ outcome }) => outcome === 'same'),
      schedules: outcomes.reduce((sum, each) => sum + (each instanceof Error ? 0 : each.schedules), 0),
      divergences: groups.flatMap(({ divergence }) => divergence ?? []),
      features: [],
      swap: {
        from,
        to,
        folder,
        mocks,
        groups: groups
          .map((group) => ({ ...group, uses: group.uses.toSorted(byPlace) }))
          .sort((one, other) => rank(one) - rank(other)),
      },
    };
  });
}
