import type { TargetInput as Target } from './adapters/load/resolve-target.js';
import type { CheckResult, CompareResult } from './properties/results.js';
import { type CheckOptions, type CompareOptions, checkTarget, compareTargets } from './runner/api.js';

export { type Adapter, type AdapterOptions, defineAdapter } from './adapters/adapter.js';
export { formatReport } from './reports/formats/index.js';
export { CannotJudgeError } from './spec/errors.js';
export type { CheckOptions, CheckResult, CompareOptions, CompareResult, Target };

/** Holds a throttle or debounce to the rules. Rejects with `CannotJudgeError` when no verdict is possible. */
export function check(target: Target, options: CheckOptions = {}): Promise<CheckResult> {
  return checkTarget(target, options);
}

/** Compares the first target with each of the others. With none, surveys every known library that is installed. */
export function compare(
  targets: readonly Target[] = [],
  options: CompareOptions = {},
): Promise<CompareResult> {
  return compareTargets(targets, options);
}
