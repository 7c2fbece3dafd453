import type { History } from '../judge/history.js';
import { formatDeliveries } from '../judge/trace.js';
import { heldIf, type Rule, type RuleOutcome, unless } from './rule.js';

// Shared by the rules for hooks.

export const onlyForHooks: Rule['skip'] = unless(({ features }) => features.includes('render'), 'not a hook');

/** The runs are those of the same schedule without its condition. `how` names that condition. */
export function sameAsPlain(history: History, how: string): RuleOutcome {
  const { invocations } = history.trace;
  const plain = history.twin?.invocations ?? [];
  const index = [...invocations, undefined].findIndex(
    (run, position) => run?.at !== plain[position]?.at || run?.call !== plain[position]?.call,
  );
  if (index < 0) return heldIf(plain.length > 0);
  return {
    moment: 0,
    at: Math.min(...[invocations[index], plain[index]].flatMap((run) => run?.at ?? [])),
    variety: 'timing',
    explain: () => ({
      sentence: `${how} the runs were ${formatDeliveries(invocations)}, and otherwise ${formatDeliveries(plain)}.`,
      expected: `The same runs: ${formatDeliveries(plain)}.`,
      claim: { kind: 'same-as-plain' },
    }),
  };
}
