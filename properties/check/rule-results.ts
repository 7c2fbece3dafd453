import type { Contract } from '../../spec/contract.js';
import { levelOf } from '../../spec/policy.js';
import { expectation } from '../../spec/rules/expectation.js';
import { RULES } from '../../spec/rules/index.js';
import type { Rule } from '../../spec/rules/rule.js';
import type { RuleResult } from '../results.js';
import type { Fault } from './blame.js';

function whyInapplicable({ skip, answersFor }: Rule, contract: Contract): string | undefined {
  const isUnfit = answersFor?.every(({ condition }) => contract.unfit?.includes(condition));
  return skip?.(contract) ?? (isUnfit ? 'its form has no such case' : undefined);
}

/** Why a rule that applies, and has no findings of its own, cannot be called passed. */
function whyUntested(rule: Rule, faults: readonly Fault[], isHeld: boolean): string | undefined {
  const culprit = faults.find(({ consequences }) => consequences.has(rule));
  if (culprit && !(rule.independent && isHeld)) return `cannot be told apart from ${culprit.rule.id}`;
  const lacksArguments = faults.some(
    ({ rule, options, finding }) =>
      rule.identifiesCalls &&
      options === 'defaults' &&
      finding.witness.invocations.some(({ call }) => call === null),
  );
  if (lacksArguments && (rule.needsIdentity || rule.answersFor || rule.isSafety || !isHeld))
    return 'calls cannot be told apart without their arguments';
  return isHeld ? undefined : 'no schedule put it to the test';
}

/** `faults` are those that blame left, and `held` the rules that some schedule put to the test. */
export function ruleResults(
  contract: Contract,
  faults: readonly Fault[],
  held: ReadonlySet<Rule>,
): RuleResult[] {
  return RULES.map((rule): RuleResult => {
    const own = faults.filter((fault) => fault.rule === rule);
    const findings = own.map(({ finding }) => finding);
    const level = own[0]?.level ?? levelOf(rule, contract);
    if (findings[0])
      return {
        rule: rule.id,
        level,
        status: level === 'MUST' ? 'fail' : 'warn',
        witness: findings[0].witness,
        findings,
      };
    const inapplicable =
      rule === expectation && !held.has(rule)
        ? 'no scenario of your own applies'
        : whyInapplicable(rule, contract);
    const reason = inapplicable ?? contract.waived?.[rule.id] ?? whyUntested(rule, faults, held.has(rule));
    return {
      rule: rule.id,
      level,
      status: reason ? 'skip' : 'pass',
      ...(reason && { reason }),
      ...(inapplicable && { inapplicable: true }),
      findings,
    };
  });
}
