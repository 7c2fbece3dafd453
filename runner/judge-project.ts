import { join } from 'node:path';
import { projectResult } from '../properties/project/project.js';
import type { HelperResult, ProjectResult } from '../properties/project/results.js';
import type { CheckResult } from '../properties/results.js';
import type { UseGroup } from '../properties/uses/groups.js';
import type { CheckedWithUses } from '../properties/uses/reach.js';
import type { UseVerdict } from '../properties/uses/results.js';
import type { TestFile } from '../reports/repro/test-files.js';
import { CannotJudgeError, orRefusal } from '../spec/errors.js';
import { checkOn } from './api.js';
import type { Candidate, Candidates } from './candidates.js';
import { configuredFor } from './config/configured.js';
import { withEditsProved } from './mend.js';
import { NothingFoundError } from './nothing-found.js';
import type { Prepared } from './options.js';
import { onAllCores } from './pool.js';
import { GuardError, type Supervisor } from './supervisor.js';
import { checkWithTests } from './tests.js';
import { byPlace, withOwnersRun, withoutVerdict } from './uses.js';

/** With a `directory`, each finding also comes as a test that can be saved there. */
export async function judgeOne(
  target: string,
  prepared: Prepared,
  supervisor: Supervisor,
  directory: string | undefined,
): Promise<[CheckResult, TestFile[]]> {
  if (directory !== undefined) return checkWithTests(target, prepared, supervisor, directory);
  return [await checkOn(supervisor, target, prepared), []];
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

/** What one core gives back. A helper that is only used, and not checked, has no `helper`. */
interface Outcome {
  readonly helper?: HelperResult;
  readonly tests?: readonly TestFile[];
  readonly useVerdicts?: readonly UseVerdict[];
}

type Task = (supervisor: Supervisor) => Promise<Outcome>;

/** One helper of the project, with the uses that were found of it. Its tests go into `folder` within `directory`. */
async function judgeHelper(
  supervisor: Supervisor,
  { isNamed, isInFolder, isByShape, hasUses, ...helper }: Candidate,
  group: UseGroup | undefined,
  common: Prepared,
  directory: string | undefined,
  folder: string,
): Promise<Outcome> {
  const { target } = helper;
  const byShape = isByShape && !isNamed ? { ...common, search: { ...common.search, isByShape } } : common;
  try {
    if (target === undefined) throw new CannotJudgeError(helper.reason);
    const [loaded, prepared] = configuredFor(target, byShape);
    supervisor.isGuarded = !isNamed;
    // The reference is the one target that a test cannot import.
    const testsTo =
      directory === undefined || /^reference(#|$)/.test(target) ? undefined : join(directory, folder);
    const uses = group?.uses ?? (isInFolder ? [] : undefined);
    const withUses = uses && (await supervisor.run('checkWithUses', loaded, uses, prepared.search));
    const [alone, tests] =
      withUses && !testsTo ? [withUses, []] : await judgeOne(loaded, prepared, supervisor, testsTo);
    const { useVerdicts, ...check }: CheckedWithUses = withUses ?? alone;
    const { place, member: name } = check.target;
    return {
      helper: { target, ...(place && { name, place }), ...helper, check },
      // A use calls the helper itself, and not its adapter.
      useVerdicts:
        group && loaded !== target
          ? (await judgeUsesOnly(supervisor, group, common)).useVerdicts
          : useVerdicts,
      tests: tests.map(({ name, source }) => ({ name: join(folder, name), source })),
    };
  } catch (error) {
    if (!(error instanceof CannotJudgeError)) throw error;
    if (hasUses) return {};
    const required = (isNamed || common.search.strict) && { required: true as const };
    // Revision 2 had no guard, so its baseline may hold a verdict that can no longer be had.
    const since = error instanceof GuardError && { since: 3 };
    return {
      helper: { ...helper, reason: error.message, ...required, ...since },
      useVerdicts: group && withoutVerdict(group, error),
    };
  }
}

async function judgeUsesOnly(
  supervisor: Supervisor,
  group: UseGroup,
  { config }: Prepared,
): Promise<Outcome> {
  supervisor.isGuarded = true;
  const { as, profile, host } = config?.entryFor(group.helper) ?? {};
  const verdicts = await orRefusal(
    supervisor.run('judgeUses', { ...group, owners: undefined }, { as, profile, host }),
  );
  return { useVerdicts: verdicts instanceof Error ? withoutVerdict(group, verdicts) : verdicts };
}

export async function judgeAll(
  paths: readonly string[],
  { helpers: candidates, skipped }: Candidates,
  groups: readonly UseGroup[],
  prepared: Prepared,
  directory: string | undefined,
): Promise<[ProjectResult, TestFile[]]> {
  const folders = testFolders(candidates);
  const ownGroups = candidates.map(({ target }) =>
    groups.find(({ request }) => request !== undefined && request === target),
  );
  const tasks = [
    ...candidates.map(
      (candidate, index): Task =>
        (supervisor) =>
          judgeHelper(supervisor, candidate, ownGroups[index], prepared, directory, folders[index] as string),
    ),
    ...groups
      .filter((group) => !ownGroups.includes(group))
      .map(
        (group): Task =>
          (supervisor) =>
            judgeUsesOnly(supervisor, group, prepared),
      ),
  ];
  const outcomes = await onAllCores(tasks, prepared.supervision, (task, supervisor) => task(supervisor));
  const helpers = outcomes.flatMap(({ helper }) => helper ?? []);
  const read = outcomes.flatMap(({ useVerdicts = [] }) => useVerdicts);
  const verdicts = await withEditsProved(groups, read, await withOwnersRun(groups, read, prepared), prepared);
  const strict = prepared.search.strict ?? false;
  if (helpers.length + verdicts.length === 0 && !prepared.scan)
    throw new NothingFoundError(paths, strict, skipped);
  const result = projectResult({
    paths,
    strict,
    ...(prepared.scan && { scan: true }),
    ...(prepared.used && { used: true }),
    helpers,
    skipped,
    uses: verdicts.flatMap(({ findings }) => findings).sort(byPlace),
    useSites: verdicts.map(({ site }) => site).sort(byPlace),
  });
  return [result, outcomes.flatMap(({ tests = [] }) => tests)];
}
