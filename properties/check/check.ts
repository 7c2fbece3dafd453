import { signedHost } from '../../adapters/discover/choose-host.js';
import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import type { Subject } from '../../adapters/play/subject.js';
import { FinalError, unlessRefused } from '../../spec/errors.js';
import { expectation } from '../../spec/rules/expectation.js';
import { describeTarget, nearestProfile } from '../describe-target.js';
import { withUnreachedLines } from '../line-coverage.js';
import {
  askedIn,
  type CheckResult,
  FORMAT_VERSION,
  isFailure,
  type RuleResult,
  type ScenarioResult,
} from '../results.js';
import { budgetFor, type VerdictOptions } from '../search/budget.js';
import { describeSearch, search } from '../search/search.js';
import { spaceOfSubject } from '../search/space.js';
import { sameTiming } from '../timing/same-timing.js';
import { withSubject } from '../with-subject.js';
import { blame, type Fault } from './blame.js';
import { holdToExpectation } from './expectations.js';
import { Findings } from './findings.js';
import { ruleResults } from './rule-results.js';
import { holdToScenarios, scenarioSchedules } from './scenarios.js';

/** Where two readings of the call remain, a failure that may come of the one taken is no verdict. */
function refuseDoubtfulFailure(
  { name, found: { doubt, signature } }: Subject,
  faults: readonly Fault[],
): void {
  const failure = faults.find(({ level, rule }) => level === 'MUST' && !rule.identifiesCalls);
  if (doubt === undefined || !failure) return;
  throw new FinalError(
    `No verdict on ${name}. Called as ${signature} it breaks ${failure.rule.id}, but that may be the wrong way to call it. ${doubt}
State the call with --as. A parameter can have a role, such as maxWait or limit, or a value: --as "${signature.replace(/\)$/, ', 1000)')}"`,
  );
}

export function checkSubject(subject: Subject, options: VerdictOptions): CheckResult {
  const { strict = false } = options;
  const budget = budgetFor(options, [subject.cost]);
  const space = spaceOfSubject(subject);
  const findings = new Findings(subject);
  const [runs, [unreached]] = withUnreachedLines([subject], () => {
    const generated = search(
      space,
      budget,
      (schedule) => findings.examine(schedule),
      () => findings.learnt,
    );
    for (const schedule of scenarioSchedules(subject)) findings.examine(schedule);
    return generated;
  });
  const isRequested = options.profile !== undefined;
  const scenarios = holdToScenarios(subject, findings, isRequested);
  const faults = blame(findings.faults);
  refuseDoubtfulFailure(subject, faults);
  const expected = (options.expectations ?? []).map((scenario) => holdToExpectation(subject, scenario));
  if (expected.some(({ result }) => result.status === 'pass')) findings.judges.held.add(expectation);
  const unmet = expected.flatMap(({ fault }) => fault ?? []);
  const results = ruleResults(subject.contract, [...faults, ...unmet], findings.judges.held);
  const isWarning = (id: string | undefined): boolean =>
    results.some(({ rule, status }) => rule === id && status === 'warn');
  return {
    formatVersion: FORMAT_VERSION,
    command: 'check',
    target: describeTarget(subject, unreached),
    profile: subject.found.profile?.id ?? nearestProfile(subject.contract),
    profileSource: isRequested ? 'requested' : subject.found.profile ? 'adapter' : 'inferred',
    ...askedIn(options),
    strict,
    ok: !results.some(({ status }) => isFailure(status, strict)),
    schedules: findings.schedules,
    search: describeSearch(space, { ...budget, runs }),
    results,
    scenarios: [
      ...scenarios.map(
        (scenario): ScenarioResult => (isWarning(scenario.rule) ? { ...scenario, status: 'warn' } : scenario),
      ),
      ...expected.map(({ result }) => result),
    ],
    ...(!budget.isBrief && sameTiming(subject)),
  };
}

const failuresOf = ({ results }: CheckResult): RuleResult[] =>
  results.filter(({ status }) => status === 'fail');

/**
 * Checks a target, and runs `work` on the result while its subject can still be played. Code that names neither host may
 * be written for either, so if it fails on Node alone, it is taken for a browser's.
 */
export function withCheck<T extends object>(
  input: TargetRequest,
  options: Parameters<typeof withSubject>[1],
  work: (result: CheckResult, subject: Subject) => T,
): Promise<T> {
  return withSubject(input, options, (subject, on) => {
    const own = checkSubject(subject, options);
    const failures = failuresOf(own);
    const isNodeAlone = failures.every(({ findings }) => findings.every(({ onlyOn }) => onlyOn === 'node'));
    if (failures.length === 0 || !isNodeAlone || options.host || signedHost(subject.found.target))
      return work(own, subject);
    const note = `On Node it breaks ${failures.map(({ rule }) => rule).join(', ')}, which \`--host node\` shows.`;
    const inBrowser = unlessRefused(() =>
      on('browser', (other) => {
        const result = checkSubject(other, options);
        const target = { ...result.target, notes: [...result.target.notes, note] };
        return failuresOf(result).length > 0 ? undefined : work({ ...result, target }, other);
      }),
    );
    return inBrowser ?? work(own, subject);
  });
}

export const check = (input: TargetRequest, options: VerdictOptions = {}): Promise<CheckResult> =>
  withCheck(input, options, (result) => result);
