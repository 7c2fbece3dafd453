import type { TargetInput } from '../adapters/load/resolve-target.js';
import type { Recording } from '../properties/record/recording.js';
import type { CheckResult, CompareResult, RunResult } from '../properties/results.js';
import { budgetFor, requireInteger, type SearchOptions } from '../properties/search/budget.js';
import type { TestFile } from '../reports/repro/test-files.js';
import { testFiles } from '../reports/repro/test-files.js';
import { CannotJudgeError } from '../spec/errors.js';
import { LIMITS } from '../spec/limits.js';
import { profileById } from '../spec/profiles/index.js';
import { parseSchedule } from '../spec/schedule/parse.js';
import { type Supervision, supervised } from './supervisor.js';

// The engine is imported on demand: for a target given as text, only the worker needs it.

export interface CompareOptions extends SearchOptions {
  /** Seconds that the search may take. Applies to targets given as text, which run in a worker. */
  readonly timeout?: number;
  /** Let a difference in features make `ok` false too. */
  readonly strict?: boolean;
}

export interface CheckOptions extends CompareOptions {
  /** Let a broken SHOULD rule make `ok` false too. */
  readonly strict?: boolean;
  /** The path of a JSON report. Findings that it has do not make `ok` false. */
  readonly baseline?: string;
}

export type Progress = Supervision['onProgress'];

const DEFAULT_TIMEOUT = 60;
const THOROUGH_TIMEOUT = 900;

/** Refuses bad options before any work is done, and keeps only what a worker can be sent. */
function prepare(
  options: CheckOptions,
  onProgress: Progress,
): [SearchOptions & { strict?: boolean }, Supervision] {
  const {
    profile,
    as,
    host,
    seed,
    runs,
    thorough,
    strict,
    timeout = thorough ? THOROUGH_TIMEOUT : DEFAULT_TIMEOUT,
  } = options;
  requireInteger('timeout', timeout, 1, LIMITS.timeoutSeconds);
  budgetFor(options);
  if (profile !== undefined) profileById(profile);
  return [
    { profile, as, host, seed, runs, thorough, strict },
    { timeout, onProgress },
  ];
}

/** Reads the baseline at once, so that a bad one is refused before the search. */
async function baselineStep(path: string | undefined): Promise<(result: CheckResult) => CheckResult> {
  if (path === undefined) return (result) => result;
  const { applyBaseline, readBaseline } = await import('../properties/check/baseline.js');
  const baseline = readBaseline(path);
  return (result) => applyBaseline(result, baseline);
}

export async function checkTarget(
  target: TargetInput,
  options: CheckOptions,
  onProgress?: Progress,
): Promise<CheckResult> {
  const [search, supervision] = prepare(options, onProgress);
  const withBaseline = await baselineStep(options.baseline);
  if (typeof target === 'string') return withBaseline(await supervised(supervision, 'check', target, search));
  const { check } = await import('../properties/check/check.js');
  return withBaseline(await check(target, search));
}

export async function compareTargets(
  targets: readonly TargetInput[],
  options: CompareOptions,
  onProgress?: Progress,
): Promise<CompareResult> {
  const [search, supervision] = prepare(options, onProgress);
  if (targets.length === 0) return (await import('./survey.js')).surveyLibraries(search, supervision);
  if (targets.every((target) => typeof target === 'string'))
    return supervised(supervision, 'compare', targets, search);
  return (await import('../properties/compare/compare.js')).compare(targets, search);
}

/** A check, and each of its findings as a test that can be saved in `directory`. */
export async function checkWithTests(
  target: string,
  options: CheckOptions,
  directory: string,
  onProgress?: Progress,
): Promise<[CheckResult, TestFile[]]> {
  const [search, supervision] = prepare(options, onProgress);
  const withBaseline = await baselineStep(options.baseline);
  const [result, reproduction] = await supervised(supervision, 'checkAndReproduce', target, search);
  return [withBaseline(result), testFiles(result, reproduction, directory)];
}

/** A target that cannot be checked, such as a recording, is left out. */
export async function checkEach(
  targets: readonly string[],
  options: CheckOptions,
  onProgress?: Progress,
): Promise<CheckResult[]> {
  const checks: CheckResult[] = [];
  for (const target of targets) {
    try {
      checks.push(await checkTarget(target, options, onProgress));
    } catch (error) {
      if (!(error instanceof CannotJudgeError)) throw error;
    }
  }
  return checks;
}

export function runSchedule(
  targets: readonly string[],
  schedule: string,
  options: CompareOptions,
): Promise<RunResult> {
  parseSchedule(schedule);
  const [search, supervision] = prepare(options, undefined);
  return supervised(supervision, 'run', targets, schedule, search);
}

export function recordTarget(
  target: string,
  options: CompareOptions,
  onProgress?: Progress,
): Promise<Recording> {
  const [search, supervision] = prepare(options, onProgress);
  return supervised(supervision, 'record', target, search);
}

export { CannotJudgeError, describeError } from '../spec/errors.js';
export type { CheckResult };
