import { RULES } from './rules/index.js';
import type { Rule } from './rules/rule.js';
import { USE_RULES } from './uses/index.js';

/** The rules on uses and on helpers: all that a comment, the configuration or ESLint can name. */
export const ALL_RULES: readonly Pick<Rule, 'id' | 'level' | 'promise' | 'why'>[] = [...USE_RULES, ...RULES];

export const RULE_IDS: readonly string[] = ALL_RULES.map(({ id }) => id);
