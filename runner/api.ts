import type { TargetInput } from '../adapters/load/resolve-target.js';
import type { Baselines } from '../properties/project/baselines.js';
import type { Comparison } from '../properties/project/results.js';
import type { Recording } from '../properties/record/recording.js';
import type { CheckResult, RunResult } from '../properties/results.js';
import type { TestFile } from '../reports/repro/test-files.js';
import { CannotJudgeError, orRefusal } from '../spec/errors.js';
import { parseSchedule } from '../spec/schedule/parse.js';
import { notingOthers } from './candidates.js';
import { configAt, configuredFor, withFlagsOf } from './config/configured.js';
import {
  type CheckOptions,
  type CompareOptions,
  type Prepared,
  prepare,
  withExpectations,
} from './options.js';
import { onAllCores } from './pool.js';
import { silenced } from './silence.js';
import { type Progress, type Supervisor, supervised, withSupervisor } from './supervisor.js';

// The engine is imported on demand: for a target given as text, only the worker needs it.

/** Reads the baseline at once, so that a bad one is refused before the search. */
export async function baselinesAt(path: string | undefined): Promise<Baselines | undefined> {
  if (path === undefined) return undefined;
  return new (await import('../properties/project/baselines.js')).Baselines(path);
}

export const checkOn = (
  supervisor: Supervisor,
  target: string,
  { fetcher, search }: Prepared,
): Promise<CheckResult> => fetcher.withOne(target, (request) => supervisor.run('check', request, search));

export async function checkTarget(
  target: TargetInput,
  given: CheckOptions,
  onProgress?: Progress,
): Promise<CheckResult> {
  const config = await configAt(given.config);
  const options = withFlagsOf(config, given);
  const prepared = prepare(await withExpectations(options), onProgress, config);
  const baselines = await baselinesAt(options.baseline);
  const result = await withSupervisor(prepared.supervision, async (supervisor) => {
    const check =
      typeof target === 'string'
        ? await notingOthers(await checkOn(supervisor, ...configuredFor(target, prepared)), supervisor)
        : await (await import('../properties/check/check.js')).check(target, prepared.search);
    return silenced(check, prepared, supervisor);
  });
  return baselines?.applyToOne(result) ?? result;
}

export async function compareTargets(
  targets: readonly TargetInput[],
  options: CompareOptions,
  onProgress?: Progress,
): Promise<Comparison> {
  const prepared = prepare(options, onProgress);
  const { search, supervision, fetcher } = prepared;
  if (options.in !== undefined && options.bisect)
    throw new CannotJudgeError('--bisect cannot be used with --in. Leave one out.');
  if (options.in !== undefined) return (await import('./swap.js')).swapIn(options.in, targets, prepared);
  if (options.bisect) return (await import('./bisect.js')).bisect(targets, prepared);
  if (targets.length === 0) return (await import('./survey.js')).surveyLibraries(prepared);
  return fetcher.with(targets, async (requests) =>
    targets.every((target) => typeof target === 'string')
      ? supervised(supervision, 'compare', requests, search)
      : (await import('../properties/compare/compare.js')).compare(requests, search),
  );
}

/** A target that cannot be checked, such as a recording, is left out. */
export async function checkEach(
  targets: readonly string[],
  options: CheckOptions,
  onProgress?: Progress,
): Promise<CheckResult[]> {
  const prepared = prepare(options, onProgress);
  const outcomes = await onAllCores(targets, prepared.supervision, (target, supervisor) =>
    orRefusal(checkOn(supervisor, target, prepared)),
  );
  return outcomes.filter((outcome): outcome is CheckResult => !(outcome instanceof Error));
}

export async function runSchedule(
  targets: readonly TargetInput[],
  schedule: string,
  options: CompareOptions,
  onProgress?: Progress,
): Promise<RunResult> {
  if (!Array.isArray(targets) || targets.length === 0 || typeof schedule !== 'string')
    throw new CannotJudgeError(
      `run needs a list of targets and a schedule, as in run(['./throttle.js'], 'wait=100 call@0').`,
    );
  parseSchedule(schedule);
  const { search, supervision, fetcher } = prepare(options, onProgress);
  return fetcher.with(targets, async (requests) =>
    targets.every((target) => typeof target === 'string')
      ? supervised(supervision, 'run', requests, schedule, search)
      : (await import('../properties/compare/run.js')).run(requests, schedule, search),
  );
}

export function recordTarget(
  target: string,
  options: CompareOptions,
  onProgress?: Progress,
): Promise<Recording> {
  const { search, supervision, fetcher } = prepare(options, onProgress);
  return fetcher.withOne(target, (request) => supervised(supervision, 'record', request, search));
}

export { hasFailure, isProject } from '../properties/project/results.js';
export { isBroken } from '../properties/swap/results.js';
export { CannotJudgeError, describeError } from '../spec/errors.js';
export type { TestFile };
