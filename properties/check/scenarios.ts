import type { Subject } from '../../adapters/play/subject.js';
import { unsupportedBy } from '../../spec/contract.js';
import { observe } from '../../spec/judge/observation.js';
import { type Mismatch, mismatchOf } from '../../spec/judge/scenario.js';
import { parseDeliveries, type Trace } from '../../spec/judge/trace.js';
import { PROFILES } from '../../spec/profiles/index.js';
import type { Scenario } from '../../spec/profiles/profile.js';
import { profileRule } from '../../spec/rules/profile.js';
import type { RuleViolation } from '../../spec/rules/rule.js';
import { optionsLabel } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import type { ScenarioResult } from '../results.js';
import type { Findings } from './findings.js';
import { actingPlace } from './place.js';

export function firstDifference(scenario: Scenario, { invocations }: Trace): number {
  const expected = parseDeliveries([scenario.expect].flat()[0] ?? '');
  const index = [...expected, undefined].findIndex(
    (wanted, position) =>
      wanted?.at !== invocations[position]?.at || wanted?.call !== invocations[position]?.call,
  );
  return invocations[index]?.at ?? expected[index]?.at ?? 0;
}

function explains({ aspect }: Mismatch, { broken }: RuleViolation): boolean {
  return broken.identifiesCalls === true || (aspect ? broken.id === aspect : !broken.independent);
}

function holdTo(
  scenario: Scenario,
  subject: Subject,
  findings: Findings,
  isRequested: boolean,
): ScenarioResult {
  const { title } = scenario;
  const outcome = (rest: Omit<ScenarioResult, 'title' | 'schedule'>): ScenarioResult => ({
    title,
    schedule: scenario.schedule,
    ...rest,
  });
  const schedule = parseSchedule(scenario.schedule);
  const lacking = unsupportedBy(subject.contract, schedule).join(', ');
  // An old release may lack what its library's profile has today. Asking for a profile asks for all of it.
  if (lacking && (scenario.optional || !isRequested))
    return outcome({ status: 'skip', reason: `${lacking} not supported` });
  const trace = subject.replay(schedule);
  const mismatch = mismatchOf(
    subject.contract.hasReceiver ? scenario : { ...scenario, intact: undefined },
    trace,
  );
  if (!mismatch && lacking) return outcome({ status: 'skip', reason: `${lacking} not supported` });
  if (!mismatch) {
    findings.judges.held.add(profileRule);
    return outcome({ status: 'pass' });
  }
  const violations = lacking
    ? []
    : findings.judges.judge(schedule, trace).filter((each) => explains(mismatch, each));
  const fault = findings.faults.find(({ rule, consequences }) =>
    violations.some((each) =>
      [each.rule, each.broken].some((broken) => broken === rule || consequences.has(broken)),
    ),
  );
  fault?.consequences.add(profileRule);
  if (fault) return outcome({ status: 'fail', rule: fault.rule.id });
  const options = optionsLabel(schedule.settings);
  const at = firstDifference(scenario, trace);
  const place = actingPlace(subject, schedule, at);
  findings.faults.push({
    rule: profileRule,
    broken: profileRule,
    level: profileRule.level,
    variety: title,
    options,
    sameAsOptions: options,
    consequences: new Set(),
    schedule,
    finding: {
      options,
      variety: title,
      sentence: `Profile ${subject.found.profile?.id} says "${title}", but ${mismatch.found}.`,
      expected: mismatch.expected,
      cause: lacking
        ? `The target does not support ${lacking}.`
        : 'The target makes another choice than the profile documents.',
      claim: mismatch.claim,
      ...(place && { place }),
      witness: { schedule: scenario.schedule, at, ...observe(trace) },
    },
  });
  return outcome({ status: 'fail', rule: profileRule.id });
}

function scenariosOf({ found: { inProfile, target } }: Subject): Scenario[] {
  return (inProfile?.scenarios ?? []).filter(({ referenceOnly }) => !referenceOnly || target.isReference);
}

/** Holds the target to its profile's literal outcomes. Run it last: a rule that explains a mismatch answers for it. */
export function holdToScenarios(
  subject: Subject,
  findings: Findings,
  isRequested: boolean,
): ScenarioResult[] {
  return scenariosOf(subject).map((scenario) => holdTo(scenario, subject, findings, isRequested));
}

/** Documented schedules as input for the rules: the profile's, or with none promised, any that the target can play. */
export function scenarioSchedules(subject: Subject): Schedule[] {
  const { kind } = subject.contract.modes[0];
  const scenarios = subject.found.inProfile
    ? scenariosOf(subject)
    : PROFILES.flatMap(({ functions }) => functions)
        .flatMap((promised) => (promised.kind === kind ? promised.scenarios : []))
        .filter(({ referenceOnly, promises }) => !referenceOnly && (!promises || subject.contract.isAsync));
  return [...new Set(scenarios.map(({ schedule }) => schedule))]
    .map(parseSchedule)
    .filter((schedule) => unsupportedBy(subject.contract, schedule).length === 0);
}
