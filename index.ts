import type { TargetInput as Target } from './adapters/load/resolve-target.js';
import type { Comparison as CompareResult, ProjectResult } from './properties/project/results.js';
import type { CheckResult, RunResult } from './properties/results.js';
import { checkTarget, compareTargets, runSchedule } from './runner/api.js';
import { configAt, withFlagsOf } from './runner/config/configured.js';
import { type CheckOptions, type CompareOptions, withExpectations } from './runner/options.js';
import { checkProject } from './runner/project.js';

export { type Adapter, type AdapterOptions, defineAdapter } from './adapters/adapter.js';
export { formatReport } from './reports/formats/index.js';
export { CannotJudgeError } from './spec/errors.js';
export type { CheckOptions, CheckResult, CompareOptions, CompareResult, ProjectResult, RunResult, Target };

/** Holds a throttle or debounce to the rules. Rejects with `CannotJudgeError` when no verdict is possible. */
export function check(target: Target, options: CheckOptions = {}): Promise<CheckResult> {
  return checkTarget(target, options);
}

/** Checks the targets, and every throttle and debounce in the folders. One without a verdict is listed with the reason. */
export async function checkAll(paths: readonly string[], options: CheckOptions = {}): Promise<ProjectResult> {
  const config = await configAt(options.config);
  const [result] = await checkProject(paths, await withExpectations(withFlagsOf(config, options)));
  return result;
}

/** Compares the first target with each of the others. With none, surveys every known library that is installed. */
export function compare(
  targets: readonly Target[] = [],
  options: CompareOptions = {},
): Promise<CompareResult> {
  return compareTargets(targets, options);
}

/** Plays one schedule, such as `wait=100 call@0 call@10`, on each target. Resolves to what `run --format json` prints. */
export function run(
  targets: readonly Target[],
  schedule: string,
  options: Pick<CompareOptions, 'profile' | 'as' | 'host' | 'timeout'> = {},
): Promise<RunResult> {
  return runSchedule(targets, schedule, options);
}
