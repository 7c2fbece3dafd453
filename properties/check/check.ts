import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import type { Subject } from '../../adapters/play/subject.js';
import { describeTarget, nearestProfile } from '../describe-target.js';
import { type CheckResult, FORMAT_VERSION, isFailure } from '../results.js';
import { budgetFor, type SearchOptions } from '../search/budget.js';
import { describeSearch, search } from '../search/search.js';
import { spaceOfSubject } from '../search/space.js';
import { withSubject } from '../with-subject.js';
import { Findings } from './findings.js';
import { ruleResults } from './rule-results.js';
import { holdToScenarios, scenarioSchedules } from './scenarios.js';

export interface CheckOptions extends SearchOptions {
  /** Let a broken SHOULD rule make `ok` false too. */
  readonly strict?: boolean;
}

export function checkSubject(subject: Subject, options: CheckOptions): CheckResult {
  const { strict = false } = options;
  const budget = budgetFor(options, subject.isCostly);
  const space = spaceOfSubject(subject);
  const findings = new Findings(subject);
  search(space, budget, (schedule) => findings.examine(schedule));
  for (const schedule of scenarioSchedules(subject)) findings.examine(schedule);
  const isRequested = options.profile !== undefined;
  const scenarios = holdToScenarios(subject, findings, isRequested);
  const results = ruleResults(subject, findings, scenarios);
  const isWarning = (id: string | undefined): boolean =>
    results.some(({ rule, status }) => rule === id && status === 'warn');
  return {
    formatVersion: FORMAT_VERSION,
    command: 'check',
    target: describeTarget(subject),
    profile: subject.found.profile?.id ?? nearestProfile(subject.contract),
    profileSource: isRequested ? 'requested' : subject.found.profile ? 'adapter' : 'inferred',
    strict,
    ok: !results.some(({ status }) => isFailure(status, strict)),
    schedules: findings.schedules,
    search: describeSearch(space, budget),
    results,
    scenarios: scenarios.map((scenario) =>
      isWarning(scenario.rule) ? { ...scenario, status: 'warn' } : scenario,
    ),
  };
}

export function check(input: TargetRequest, options: CheckOptions = {}): Promise<CheckResult> {
  return withSubject(input, options.profile, (subject) => checkSubject(subject, options));
}
