import { join } from 'node:path';
import { projectResult } from '../properties/project/project.js';
import type { HelperResult, ProjectResult } from '../properties/project/results.js';
import type { CheckResult } from '../properties/results.js';
import type { UseGroup } from '../properties/uses/groups.js';
import type { CheckedWithUses } from '../properties/uses/reach.js';
import type { UseVerdict } from '../properties/uses/results.js';
import type { TestFile } from '../reports/repro/test-files.js';
import { CannotJudgeError, orRefusal } from '../spec/errors.js';
import type { Use } from '../spec/uses/use.js';
import { baselinesAt } from './api.js';
import {
  type Candidate,
  type Candidates,
  candidatesIn,
  definesNone,
  foundNothing,
  isFolder,
  notingOthers,
  severalIn,
} from './candidates.js';
import { type CheckOptions, type Prepared, type Progress, prepare } from './options.js';
import { onAllCores } from './pool.js';
import { GuardError, type Supervisor, withSupervisor } from './supervisor.js';
import { checkWithTests } from './tests.js';
import { byPlace, useGroupsIn, withoutVerdict } from './uses.js';

/** With a `directory`, each finding also comes as a test that can be saved there. */
async function judge(
  target: string,
  prepared: Prepared,
  supervisor: Supervisor,
  directory: string | undefined,
): Promise<[CheckResult, TestFile[]]> {
  if (directory !== undefined) return checkWithTests(target, prepared, supervisor, directory);
  const { fetcher, search } = prepared;
  return [await fetcher.withOne(target, (request) => supervisor.run('check', request, search)), []];
}

/** A folder for each target's tests, which no other target shares even where case is ignored. */
function testFolders(candidates: readonly Candidate[]): string[] {
  const taken = new Set<string>();
  return candidates.map(({ target = '' }) => {
    const plain = target.replace(/\W+/g, '-').slice(-100).replace(/^-|-$/g, '') || 'helper';
    let folder = plain;
    for (let number = 2; taken.has(folder.toLowerCase()); number++) folder = `${plain}-${number}`;
    taken.add(folder.toLowerCase());
    return folder;
  });
}

/** What one core gives back for a helper. One that is only used has no `check`. */
interface Outcome {
  readonly check?: CheckResult;
  readonly tests?: readonly TestFile[];
  readonly useVerdicts?: readonly UseVerdict[];
}

type Task = (supervisor: Supervisor) => Promise<Outcome>;

/** `uses` is set for a helper that was found in a folder. Its tests go into `folder` within `directory`. */
function checkTask(
  { target, reason, isNamed }: Candidate,
  uses: readonly Use[] | undefined,
  prepared: Prepared,
  directory: string | undefined,
  folder: string,
): Task {
  return async (supervisor) => {
    if (target === undefined) throw new CannotJudgeError(reason);
    supervisor.isGuarded = !isNamed;
    // The reference is the one target that a test cannot import.
    const testsTo =
      directory === undefined || /^reference(#|$)/.test(target) ? undefined : join(directory, folder);
    const withUses = uses && (await supervisor.run('checkWithUses', target, uses, prepared.search));
    const [alone, tests] =
      withUses && !testsTo ? [withUses, []] : await judge(target, prepared, supervisor, testsTo);
    const { useVerdicts, ...check }: CheckedWithUses = withUses ?? alone;
    return {
      check,
      useVerdicts,
      tests: tests.map(({ name, source }) => ({ name: join(folder, name), source })),
    };
  };
}

async function judgeAll(
  paths: readonly string[],
  { helpers: candidates, skipped }: Candidates,
  groups: readonly UseGroup[],
  prepared: Prepared,
  directory: string | undefined,
): Promise<[ProjectResult, TestFile[]]> {
  const { strict = false } = prepared.search;
  const folders = testFolders(candidates);
  const ownGroups = candidates.map(({ target }) =>
    groups.find(({ request }) => request !== undefined && request === target),
  );
  const otherGroups = groups.filter((group) => !ownGroups.includes(group));
  const tasks = [
    ...candidates.map((candidate, index) =>
      checkTask(
        candidate,
        ownGroups[index]?.uses ?? (candidate.isInFolder ? [] : undefined),
        candidate.isByShape && !candidate.isNamed
          ? { ...prepared, search: { ...prepared.search, isByShape: true } }
          : prepared,
        directory,
        folders[index] as string,
      ),
    ),
    ...otherGroups.map(
      (group): Task =>
        async (supervisor) => {
          supervisor.isGuarded = true;
          return { useVerdicts: await supervisor.run('judgeUses', group) };
        },
    ),
  ];
  const outcomes = await onAllCores(tasks, prepared.pool, (task, supervisor) => task(supervisor));
  const helpers = candidates.map(({ isNamed, isInFolder, isByShape, ...helper }, index): HelperResult => {
    const outcome = outcomes[index] as (typeof outcomes)[number];
    if (outcome instanceof Error) {
      const required = (isNamed || strict) && { required: true as const };
      // Revision 2 had no guard, so its baseline may hold a verdict that can no longer be had.
      return {
        ...helper,
        reason: outcome.message,
        ...required,
        ...(outcome instanceof GuardError && { since: 3 }),
      };
    }
    const { place, member: name } = outcome.check?.target ?? {};
    return { target: helper.target, ...(place && { name, place }), ...helper, check: outcome.check };
  });
  const verdicts = [...ownGroups, ...otherGroups].flatMap((group, index) => {
    const outcome = outcomes[index] as (typeof outcomes)[number];
    return outcome instanceof Error
      ? group
        ? withoutVerdict(group, outcome)
        : []
      : (outcome.useVerdicts ?? []);
  });
  if (helpers.length + verdicts.length === 0) throw foundNothing(paths, skipped);
  const result = projectResult({
    paths,
    strict,
    ...(prepared.used && { used: true }),
    helpers,
    skipped,
    uses: verdicts.flatMap(({ findings }) => findings).sort(byPlace),
    useSites: verdicts.map(({ site }) => site).sort(byPlace),
  });
  return [result, outcomes.flatMap((outcome) => (outcome instanceof Error ? [] : (outcome.tests ?? [])))];
}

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
    { ...prepared.pool, onProgress: undefined },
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
    const judged = await orRefusal(judge(target, prepared, supervisor, directory));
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
