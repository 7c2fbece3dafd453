import { RULES } from '../rules/index.js';
import type { ConditionScope, Rule, RuleOutcome } from '../rules/rule.js';
import type { Condition } from '../schedule/conditions.js';
import type { History } from './history.js';
import type { Terms } from './terms.js';

/** What the judge reads of a rule for each trace is copied here, since no two rules have the same shape. */
export interface Check extends Pick<Rule, 'needsIdentity' | 'method'> {
  readonly rule: Rule;
  readonly check: (history: History) => RuleOutcome;
}

const SCOPES = RULES.flatMap((rule) => (rule.answersFor ?? []).map((scope) => ({ ...scope, rule })));

const SCOPE_BY_CONDITION = new Map(SCOPES.map((scope) => [scope.condition, scope]));

/** What holds under a condition, with the rule that answers for it. */
export const scopeOf = (condition: Condition | undefined): (ConditionScope & { rule: Rule }) | undefined =>
  condition && SCOPE_BY_CONDITION.get(condition);

/** The checks that apply under some terms and conditions, in the order of the rules. */
export function checksFor(terms: Terms, conditions: readonly Condition[]): Check[] {
  const lists = conditions.map((condition) => scopeOf(condition)?.rules ?? []);
  const needsSafety = lists.length > 1 && lists.some((list) => list !== 'all');
  const own = conditions.length === 1 ? scopeOf(conditions[0]) : undefined;
  return RULES.flatMap((rule) => {
    if (terms.isOpaque && !rule.holdsUnderAnyOption) return [];
    const holds =
      lists.every((list) => list === 'all' || list.includes(rule.id)) && (rule.isSafety || !needsSafety);
    const check = (own?.rule === rule ? own.check : undefined) ?? (holds ? rule.check : undefined);
    return check && (rule.applies?.(terms) ?? true)
      ? [{ rule, check, needsIdentity: rule.needsIdentity, method: rule.method }]
      : [];
  });
}
