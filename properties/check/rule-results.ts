import type { Subject } from '../../adapters/play/subject.js';
import { RULES } from '../../spec/rules/index.js';
import type { Rule } from '../../spec/rules/rule.js';
import type { RuleResult, ScenarioResult } from '../results.js';
import { isSimpler } from '../search/shrink.js';
import type { Findings, ListedFinding } from './findings.js';

function hiderOf(found: ListedFinding, all: readonly ListedFinding[]): Rule | undefined {
  return all.find(
    ({ rule, finding }) =>
      rule.hides?.some((id) => id === found.rule.id || id === `${found.rule.id}:${found.finding.variety}`) &&
      finding.options === found.finding.options,
  )?.rule;
}

/** Why a rule without findings of its own cannot be called passed. */
function reasonToSkip(
  rule: Rule,
  subject: Subject,
  findings: Findings,
  scenarios: readonly ScenarioResult[],
): string | undefined {
  const { all, coverage, refused } = findings;
  if (rule.id === 'profile') {
    const culprit = scenarios.find((scenario) => scenario.rule)?.rule;
    if (culprit) return `cannot be told apart from ${culprit}`;
    return scenarios.some(({ status }) => status === 'pass') ? undefined : 'no profile was promised';
  }
  const inapplicable = rule.skip?.(subject.contract);
  if (inapplicable) return inapplicable;
  const hidden = all.find((found) => found.rule === rule);
  const culprit = hidden ? hiderOf(hidden, all) : coverage.shadowed.get(rule);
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

export function ruleResults(
  subject: Subject,
  findings: Findings,
  scenarios: readonly ScenarioResult[],
): RuleResult[] {
  return RULES.map((rule): RuleResult => {
    const level = subject.found.profile?.raises.includes(rule.id) ? 'MUST' : rule.level;
    const own = findings.all
      .filter((found) => found.rule === rule && !hiderOf(found, findings.all))
      .sort(
        (one, other) =>
          Number(other.finding.options === 'defaults') - Number(one.finding.options === 'defaults') ||
          Number(isSimpler(other.schedule, one.schedule)) - Number(isSimpler(one.schedule, other.schedule)),
      )
      .map(({ finding }) => finding);
    const [first] = own;
    if (first)
      return {
        rule: rule.id,
        level,
        status: level === 'MUST' ? 'fail' : 'warn',
        witness: first.witness,
        findings: own,
      };
    const reason = reasonToSkip(rule, subject, findings, scenarios);
    return {
      rule: rule.id,
      level,
      status: reason ? 'skip' : 'pass',
      ...(reason && { reason }),
      findings: own,
    };
  });
}
