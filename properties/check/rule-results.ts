import type { Subject } from '../../adapters/play/subject.js';
import { RULES } from '../../spec/rules/index.js';
import type { Rule } from '../../spec/rules/rule.js';
import { isCall } from '../../spec/schedule/schedule.js';
import type { Finding, RuleResult, ScenarioResult } from '../results.js';
import { isSimpler } from '../search/shrink.js';
import type { Findings, ListedFinding } from './findings.js';

const NO_PROFILE = 'no profile was promised';

function hiderOf(found: ListedFinding, all: readonly ListedFinding[]): Rule | undefined {
  return all.find(
    ({ rule, finding }) =>
      rule.hides?.some((id) => id === found.rule.id || id === `${found.rule.id}:${found.finding.variety}`) &&
      finding.options === found.finding.options &&
      (!finding.mild || found.finding.mild),
  )?.rule;
}

const unfitness = ({ covers }: Rule, { contract }: Subject): string | undefined =>
  covers?.every(({ condition }) => contract.unfit?.includes(condition))
    ? 'it has no callback of its own'
    : undefined;

/** Why a rule without findings of its own cannot be called passed. */
function reasonToSkip(
  rule: Rule,
  subject: Subject,
  findings: Findings,
  scenarios: readonly ScenarioResult[],
): string | undefined {
  const { all, refused } = findings;
  const { coverage } = findings.judges;
  if (rule.id === 'profile') {
    const culprit = scenarios.find((scenario) => scenario.rule)?.rule;
    if (culprit) return `cannot be told apart from ${culprit}`;
    return scenarios.some(({ status }) => status === 'pass') ? undefined : NO_PROFILE;
  }
  const inapplicable =
    rule.skip?.(subject.contract) ?? subject.contract.waived?.[rule.id] ?? unfitness(rule, subject);
  if (inapplicable) return inapplicable;
  const hidden = all.find((found) => found.rule === rule);
  const shadow = rule.independent && coverage.held.has(rule) ? undefined : coverage.shadowed.get(rule);
  const culprit = hidden ? hiderOf(hidden, all) : shadow;
  if (culprit && all.some((found) => found.rule === culprit))
    return `cannot be told apart from ${culprit.id}`;
  const lacksArguments = all.some(
    ({ rule: { id }, finding }) =>
      id === 'arguments' &&
      finding.options === 'defaults' &&
      finding.witness.invocations.some(({ call }) => call === null),
  );
  if (
    lacksArguments &&
    (rule.needsIdentity || rule.covers || rule.id === 'causality' || rule.id === 'flush')
  ) {
    return 'calls cannot be told apart without their arguments';
  }
  if (rule.id === 'no-edges' && refused.has(rule.id)) return undefined;
  if (rule.id === 'zero-wait' && refused.has(rule.id)) return 'a wait of 0 is refused';
  return coverage.held.has(rule) ? undefined : 'no schedule put it to the test';
}

/** Whether the call whose callback misbehaves ran from a timer. A slip is in one way of running it, or the other. */
function slipOf({ schedule, finding }: ListedFinding): string {
  const call = schedule.events.filter(isCall).findIndex(({ reaction }) => reaction) + 1;
  return `${finding.options} ${finding.witness.invocations.find((run) => run.call === call)?.deferred}`;
}

/** State that is updated after the callback breaks both `reentrancy` and `exceptions`. */
function withSameSlip(found: ListedFinding, all: readonly ListedFinding[]): Finding {
  const isTwin = (other: ListedFinding): boolean =>
    other.rule.id === 'reentrancy' && slipOf(other) === slipOf(found);
  return found.rule.id === 'exceptions' && all.some(isTwin)
    ? { ...found.finding, sameSlipAs: 'reentrancy' }
    : found.finding;
}

export function ruleResults(
  subject: Subject,
  findings: Findings,
  scenarios: readonly ScenarioResult[],
): RuleResult[] {
  return RULES.map((rule): RuleResult => {
    const own = findings.all
      .filter((found) => found.rule === rule && !hiderOf(found, findings.all))
      .sort(
        (one, other) =>
          Number(one.finding.mild ?? 0) - Number(other.finding.mild ?? 0) ||
          Number(other.finding.options === 'defaults') - Number(one.finding.options === 'defaults') ||
          Number(isSimpler(other.schedule, one.schedule)) - Number(isSimpler(one.schedule, other.schedule)),
      )
      .map((found) => withSameSlip(found, findings.all));
    const [first] = own;
    const level = first?.mild
      ? 'SHOULD'
      : subject.found.profile?.raises.includes(rule.id)
        ? 'MUST'
        : rule.level;
    if (first)
      return {
        rule: rule.id,
        level,
        status: level === 'MUST' ? 'fail' : 'warn',
        witness: first.witness,
        findings: own,
      };
    const reason = reasonToSkip(rule, subject, findings, scenarios);
    const isInapplicable =
      reason !== undefined &&
      (reason === NO_PROFILE || reason === (rule.skip?.(subject.contract) ?? unfitness(rule, subject)));
    return {
      rule: rule.id,
      level,
      status: reason ? 'skip' : 'pass',
      ...(reason && { reason }),
      ...(isInapplicable && { inapplicable: true }),
      findings: own,
    };
  });
}
