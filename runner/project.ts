import { realpathSync } from 'node:fs';
import { projectResult } from '../properties/project/project.js';
import type { ProjectResult } from '../properties/project/results.js';
import type { Silencing } from '../properties/project/silencing.js';
import type { CheckResult } from '../properties/results.js';
import type { UseGroup } from '../properties/uses/groups.js';
import type { TestFile } from '../reports/repro/test-files.js';
import { holds } from '../source/files/place.js';
import { CannotJudgeError, orRefusal } from '../spec/errors.js';
import { splitMember } from '../spec/target-name.js';
import { baselinesAt } from './api.js';
import {
  type Candidate,
  candidatesIn,
  definesNone,
  isCodeFile,
  isFolder,
  notingOthers,
  proven,
  severalIn,
} from './candidates.js';
import { configAt, configuredFor } from './config/configured.js';
import { judgeAll, judgeOne } from './judge-project.js';
import { NothingFoundError } from './nothing-found.js';
import { type CheckOptions, type Prepared, prepare } from './options.js';
import { type Scope, scopeOf } from './scope.js';
import { silenced, silencingIn } from './silence.js';
import { type Progress, type Supervisor, withSupervisor } from './supervisor.js';
import { useGroupsIn } from './uses.js';

/** Matches the names around a use if the outermost is that of a throttle or a debounce. */
const NAMED_AS_HELPER = /^[^.]*(throttl|debounc)/i;

/** Leaves out the uses on which the check does not report, unless they tell how a helper that it checks is called. */
async function coveredGroups(
  groups: readonly UseGroup[],
  { helpers, outside }: Awaited<ReturnType<typeof candidatesIn>>,
  { covers }: Scope,
  prepared: Prepared,
): Promise<UseGroup[]> {
  const isOf = ({ request }: UseGroup, candidates: readonly Candidate[]): boolean =>
    request !== undefined && candidates.some(({ target }) => target === request);
  const covered = groups
    .map((group) =>
      isOf(group, helpers) ? group : { ...group, uses: group.uses.filter(({ file }) => covers(file)) },
    )
    .filter(({ uses }) => uses.length > 0)
    .map((group) => ({ ...group, owners: group.owners?.filter(({ path }) => covers(path)) }));
  // What was found by its shape may be a mere delay, whose calls are no uses.
  const used = outside.filter((candidate) => covered.some((group) => isOf(group, [candidate])));
  const limiters = (await proven(used, prepared)).helpers;
  return covered.filter((group) => !isOf(group, used) || isOf(group, limiters));
}

/** Marks the named files that define no helper, and have uses. */
async function markingUsers(
  helpers: readonly Candidate[],
  groups: readonly UseGroup[],
  supervisor: Supervisor,
): Promise<Candidate[]> {
  const marked: Candidate[] = [];
  for (const helper of helpers) {
    const { target = '' } = helper;
    const hasUses =
      isCodeFile(target) &&
      groups.some(({ uses }) => uses.some(({ file }) => holds(realpathSync(target), file))) &&
      (await definesNone(target, supervisor));
    marked.push(hasUses ? { ...helper, hasUses } : helper);
  }
  return marked;
}

/** Judges the targets, and every helper and use in the folders, on all cores. `options` hold the configuration's flags. */
export async function checkProject(
  paths: readonly string[],
  options: CheckOptions,
  directory?: string,
  onProgress?: Progress,
): Promise<[ProjectResult, TestFile[]]> {
  const prepared = prepare(options, onProgress, await configAt(options.config));
  const baselines = await baselinesAt(options.baseline);
  onProgress?.({ kind: 'finding' });
  const { candidates, groups, silencing, covers } = await withSupervisor(
    { ...prepared.supervision, onProgress: undefined },
    async (supervisor) => {
      const scope = await scopeOf(paths, prepared, supervisor);
      if (options.used && !options.scan && scope.folders.length === 0)
        throw new CannotJudgeError('--used needs a folder in which to look for uses, as in: check . --used');
      const found = await candidatesIn(paths, prepared, supervisor, scope);
      const known = [...found.helpers, ...found.outside];
      const all =
        scope.read.length > 0
          ? await useGroupsIn(scope.read, known, supervisor, {
              only: options.scan ? scope.covered : undefined,
              packageNames: prepared.config?.packageNames,
            })
          : [];
      const named = options.scan ? [] : paths.map((path) => splitMember(path)[0]).filter(isCodeFile);
      return {
        candidates: { ...found, helpers: await markingUsers(found.helpers, all, supervisor) },
        groups: await coveredGroups(all, found, scope, prepared),
        silencing: await silencingIn([...scope.covered, ...named], prepared, supervisor, scope.covers),
        covers: scope.covers,
      };
    },
  );
  const [judged, tests] = await judgeAll(paths, candidates, groups, prepared, directory);
  const covered = projectResult({
    ...judged,
    uses: judged.uses?.filter(({ place, use }) => covers(place.file) || covers(use.place.file)),
    useSites: judged.useSites?.filter(({ place }) => covers(place.file)),
  });
  const result = silencing?.applyToAll(covered) ?? covered;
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
  if (target === undefined || paths.length > 1 || options.used || options.scan || (await isFolder(target)))
    return checkProject(paths, options, directory, onProgress);
  const prepared = prepare(options, onProgress, await configAt(options.config));
  const baselines = await baselinesAt(options.baseline);
  type Found =
    | { check: CheckResult; tests: TestFile[] }
    | { several: Candidate[]; groups: UseGroup[]; silencing?: Silencing };
  const outcome = await withSupervisor(prepared.supervision, async (supervisor): Promise<Found> => {
    const judged = await orRefusal(judgeOne(...configuredFor(target, prepared), supervisor, directory));
    if (!(judged instanceof Error))
      return {
        check: await silenced(await notingOthers(judged[0], supervisor), prepared, supervisor),
        tests: judged[1],
      };
    // With no one helper to take, a file stands for each of them.
    const several = await severalIn(target, supervisor);
    // A file that defines none stands for its uses.
    const isUser = several.length === 0 && (await definesNone(target, supervisor));
    const groups = isUser ? await useGroupsIn([target], [], supervisor) : [];
    if (several.length + groups.length === 0)
      throw isUser ? new NothingFoundError(paths, options.strict ?? false, [], judged.message) : judged;
    // A timer inside `DebounceDirective` makes that a helper, and the refusal says how to get it a helper's full check.
    const uses = groups.flatMap((group) => group.uses);
    if (uses.length > 0 && uses.every(({ inline, name }) => inline && NAMED_AS_HELPER.test(name)))
      throw judged;
    return { several, groups, silencing: await silencingIn([target], prepared, supervisor) };
  });
  if ('check' in outcome) return [baselines?.applyToOne(outcome.check) ?? outcome.check, outcome.tests];
  const [judged, tests] = await judgeAll(
    paths,
    { helpers: outcome.several, skipped: [] },
    outcome.groups,
    prepared,
    directory,
  );
  const result = outcome.silencing?.applyToAll(judged) ?? judged;
  return [baselines?.applyToAll(result) ?? result, tests];
}
