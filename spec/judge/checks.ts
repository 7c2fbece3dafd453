import { RULES } from '../rules/index.js';
import type { Cover, Rule, RuleOutcome } from '../rules/rule.js';
import type { Condition } from '../schedule/conditions.js';
import type { History } from './history.js';
import type { Terms } from './terms.js';

export interface Check {
  readonly rule: Rule;
  readonly check: (history: History) => RuleOutcome;
}

/** A rule, as far as it answers for one condition. */
export interface Answer extends Cover {
  readonly rule: Rule;
}

const ANSWERS = RULES.flatMap((rule) => (rule.covers ?? []).map((cover): Answer => ({ ...cover, rule })));

/** What still holds when one condition bends time and a second is added. */
const SAFETY = ['cancel', 'causality', 'arguments', 'trailing-edge', 'promise-result'];

export const answerFor = (condition: Condition | undefined): Answer | undefined =>
  ANSWERS.find((answer) => answer.condition === condition);

/** The checks that apply under some terms and conditions, in the order of the rules. */
export function checksFor(terms: Terms, conditions: readonly Condition[]): Check[] {
  const scopes = conditions.map((condition) => answerFor(condition)?.rules ?? []);
  if (scopes.length > 1 && scopes.some((scope) => scope !== 'all')) scopes.push(SAFETY);
  const own = conditions.length === 1 ? answerFor(conditions[0]) : undefined;
  return RULES.flatMap((rule) => {
    const isCovered = scopes.every((scope) => scope === 'all' || scope.includes(rule.id));
    const check = (own?.rule === rule ? own.check : undefined) ?? (isCovered ? rule.check : undefined);
    return check && (rule.applies?.(terms) ?? true) ? [{ rule, check }] : [];
  });
}
