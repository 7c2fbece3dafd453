import { inVirtualTime } from '../adapters/clock/session.js';
import { isRecordingPath, resolveTarget, type TargetInput } from '../adapters/resolve-target.js';
import { CannotJudgeError } from '../spec/errors.js';
import { budgetFor, type SearchOptions } from './budget.js';
import { nearestProfile } from './describe-target.js';
import { Examiner } from './examiner.js';
import { type CheckResult, FORMAT_VERSION, isFailure } from './results.js';
import { ruleResults } from './rule-results.js';
import { holdToScenarios, scenarioSchedules } from './scenarios.js';
import { describeSearch, search } from './search.js';
import { type Space, spaceOf } from './space.js';
import { restartingOnModuleState, Subject } from './subject.js';

export interface CheckOptions extends SearchOptions {
  /** Let a broken SHOULD rule make `ok` false too. */
  readonly strict?: boolean;
}

export function spaceOfSubject({ contract, isBusy }: Subject): Space {
  return spaceOf(contract.modes, contract.features, {
    fixedWait: contract.fixedWait,
    isCoarse: isBusy || contract.usesFrames,
  });
}

export function checkSubject(subject: Subject, options: CheckOptions): CheckResult {
  const { strict = false } = options;
  const budget = budgetFor(options, subject.isCostly);
  const space = spaceOfSubject(subject);
  const examiner = new Examiner(subject);
  search(space, budget, (schedule) => examiner.examine(schedule));
  for (const schedule of scenarioSchedules(subject)) examiner.examine(schedule);
  const isRequested = options.profile !== undefined;
  const scenarios = holdToScenarios(subject, examiner, isRequested);
  const results = ruleResults(subject, examiner, scenarios);
  const isWarning = (id: string | undefined): boolean =>
    results.some(({ rule, status }) => rule === id && status === 'warn');
  return {
    formatVersion: FORMAT_VERSION,
    command: 'check',
    target: subject.info,
    profile: subject.profile?.id ?? nearestProfile(subject.contract),
    profileSource: isRequested ? 'requested' : subject.profile ? 'adapter' : 'inferred',
    strict,
    ok: !results.some(({ status }) => isFailure(status, strict)),
    schedules: examiner.schedules,
    search: describeSearch(space, budget),
    results,
    scenarios: scenarios.map((scenario) =>
      isWarning(scenario.rule) ? { ...scenario, status: 'warn' } : scenario,
    ),
  };
}

/** Loads and probes a target, and runs `work` on it in virtual time. */
export async function withSubject<T>(
  input: TargetInput,
  profile: string | undefined,
  work: (subject: Subject) => T,
): Promise<T> {
  if (isRecordingPath(input)) {
    throw new CannotJudgeError(
      `${input} is not code. A recording is a target for compare and run; a report goes after --baseline.`,
    );
  }
  const target = await resolveTarget(input, profile);
  return inVirtualTime((foreignClock) => {
    const subject = new Subject(target, profile, foreignClock);
    return restartingOnModuleState(() => work(subject));
  });
}

export function check(input: TargetInput, options: CheckOptions = {}): Promise<CheckResult> {
  return withSubject(input, options.profile, (subject) => checkSubject(subject, options));
}
