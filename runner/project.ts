import { join } from 'node:path';
import { projectResult } from '../properties/project/project.js';
import type { HelperResult, ProjectResult } from '../properties/project/results.js';
import type { CheckResult } from '../properties/results.js';
import type { TestFile } from '../reports/repro/test-files.js';
import { CannotJudgeError } from '../spec/errors.js';
import { baselinesAt } from './api.js';
import { type Candidate, candidatesIn, isFolder, notingOthers, severalIn } from './candidates.js';
import { type CheckOptions, type Prepared, type Progress, prepare } from './options.js';
import { onAllCores, orRefusal } from './pool.js';
import { type Supervisor, withSupervisor } from './supervisor.js';
import { checkWithTests } from './tests.js';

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

async function judgeAll(
  paths: readonly string[],
  candidates: readonly Candidate[],
  prepared: Prepared,
  directory: string | undefined,
): Promise<[ProjectResult, TestFile[]]> {
  const { strict = false } = prepared.search;
  const folders = testFolders(candidates);
  const outcomes = await onAllCores(
    [...candidates.entries()],
    prepared.pool,
    async ([index, candidate], supervisor) => {
      const { target, reason } = candidate;
      if (target === undefined) throw new CannotJudgeError(reason);
      const folder = folders[index] as string;
      // The reference is the one target that a test cannot import.
      const canImport = directory !== undefined && !/^reference(#|$)/.test(target);
      const [check, tests] = await judge(
        target,
        prepared,
        supervisor,
        canImport ? join(directory, folder) : undefined,
      );
      return { check, tests: tests.map(({ name, source }) => ({ name: join(folder, name), source })) };
    },
  );
  const helpers = candidates.map(({ isNamed, ...helper }, index): HelperResult => {
    const outcome = outcomes[index] as (typeof outcomes)[number];
    if (outcome instanceof Error)
      return { ...helper, reason: outcome.message, ...((isNamed || strict) && { required: true }) };
    const place = helper.place ?? outcome.check.target.place;
    return { ...helper, ...(place && { place }), check: outcome.check };
  });
  const tests = outcomes.flatMap((outcome) => (outcome instanceof Error ? [] : outcome.tests));
  return [projectResult(paths, strict, helpers), tests];
}

/** Judges the targets, and every helper in the folders, on all cores. */
export async function checkProject(
  paths: readonly string[],
  options: CheckOptions,
  directory?: string,
  onProgress?: Progress,
): Promise<[ProjectResult, TestFile[]]> {
  const prepared = prepare(options, onProgress);
  const baselines = await baselinesAt(options.baseline);
  onProgress?.({ kind: 'finding' });
  const candidates = await withSupervisor({ timeout: prepared.pool.timeout }, (supervisor) =>
    candidatesIn(paths, supervisor),
  );
  const [result, tests] = await judgeAll(paths, candidates, prepared, directory);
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
  if (target === undefined || paths.length > 1 || (await isFolder(target)))
    return checkProject(paths, options, directory, onProgress);
  const prepared = prepare(options, onProgress);
  const baselines = await baselinesAt(options.baseline);
  const outcome = await withSupervisor(prepared.supervision, async (supervisor) => {
    const judged = await orRefusal(judge(target, prepared, supervisor, directory));
    if (!(judged instanceof Error))
      return { check: await notingOthers(judged[0], supervisor), tests: judged[1] };
    // With no one helper to take, a file stands for each of them.
    const several = await severalIn(target, supervisor);
    if (several.length === 0) throw judged;
    return several;
  });
  if (!Array.isArray(outcome)) return [baselines?.applyToOne(outcome.check) ?? outcome.check, outcome.tests];
  const [result, tests] = await judgeAll(paths, outcome, prepared, directory);
  return [baselines?.applyToAll(result) ?? result, tests];
}
