import type { ProjectResult } from '../properties/project/results.js';
import type { CheckResult } from '../properties/results.js';
import type { UseGroup } from '../properties/uses/groups.js';
import type { TestFile } from '../reports/repro/test-files.js';
import { CannotJudgeError, orRefusal } from '../spec/errors.js';
import { baselinesAt } from './api.js';
import {
  type Candidate,
  candidatesIn,
  definesNone,
  isFolder,
  notingOthers,
  severalIn,
} from './candidates.js';
import { judgeAll, judgeOne } from './judge-project.js';
import { type CheckOptions, prepare } from './options.js';
import { type Progress, withSupervisor } from './supervisor.js';
import { useGroupsIn } from './uses.js';

/** Judges the targets, and every helper and use in the folders, on all cores. */
export async function checkProject(
  paths: readonly string[],
  options: CheckOptions,
  directory?: string,
  onProgress?: Progress,
): Promise<[ProjectResult, TestFile[]]> {
  const prepared = prepare(options, onProgress);
  const baselines = await baselinesAt(options.baseline);
  const folders = (
    await Promise.all(paths.map(async (path) => ((await isFolder(path)) ? [path] : [])))
  ).flat();
  if (options.used && folders.length === 0)
    throw new CannotJudgeError('--used needs a folder in which to look for uses, as in: check . --used');
  onProgress?.({ kind: 'finding' });
  const [candidates, groups] = await withSupervisor(
    { ...prepared.supervision, onProgress: undefined },
    async (supervisor) => {
      const found = await candidatesIn(paths, prepared, supervisor);
      return [
        found,
        folders.length > 0 ? await useGroupsIn(folders, found.helpers, supervisor) : [],
      ] as const;
    },
  );
  const [result, tests] = await judgeAll(paths, candidates, groups, prepared, directory);
  return [baselines?.applyToAll(result) ?? result, tests];
}

/** What the command does: one target gets the report of one, and anything else that of several. */
export async function checkPaths(
  paths: readonly string[],
  options: CheckOptions,
  directory: string | undefined,
  onProgress: Progress,
): Promise<[CheckResult | ProjectResult, TestFile[]]> {
  const [target] = paths;
  if (target === undefined || paths.length > 1 || options.used || (await isFolder(target)))
    return checkProject(paths, options, directory, onProgress);
  const prepared = prepare(options, onProgress);
  const baselines = await baselinesAt(options.baseline);
  type Found = { check: CheckResult; tests: TestFile[] } | { several: Candidate[]; groups: UseGroup[] };
  const outcome = await withSupervisor(prepared.supervision, async (supervisor): Promise<Found> => {
    const judged = await orRefusal(judgeOne(target, prepared, supervisor, directory));
    if (!(judged instanceof Error))
      return { check: await notingOthers(judged[0], supervisor), tests: judged[1] };
    // With no one helper to take, a file stands for each of them.
    const several = await severalIn(target, supervisor);
    // A file that defines none stands for its uses.
    const groups =
      several.length === 0 && (await definesNone(target, supervisor))
        ? await useGroupsIn([target], [], supervisor)
        : [];
    if (several.length + groups.length === 0) throw judged;
    return { several, groups };
  });
  if ('check' in outcome) return [baselines?.applyToOne(outcome.check) ?? outcome.check, outcome.tests];
  const [result, tests] = await judgeAll(
    paths,
    { helpers: outcome.several, skipped: [] },
    outcome.groups,
    prepared,
    directory,
  );
  return [baselines?.applyToAll(result) ?? result, tests];
}
