import type { Scenario } from '../profiles/profile.js';
import type { Claim } from '../rules/rule.js';
import { formatDeliveries, parseDeliveries, type Trace } from './trace.js';

export interface Mismatch {
  /** The rule that looks at the same aspect; none for timing, which many rules share. */
  readonly aspect: 'this' | 'return-value' | undefined;
  readonly found: string;
  readonly expected: string;
  readonly claim: Claim;
}

const formatResults = (results: readonly unknown[]): string =>
  results.map((result) => (typeof result === 'number' ? `#${result}` : 'nothing')).join(', ');

export function mismatchOf(scenario: Scenario, trace: Trace): Mismatch | undefined {
  const allowed = [scenario.expect].flat();
  const invocations = formatDeliveries(trace.invocations);
  if (!allowed.includes(invocations)) {
    return {
      aspect: undefined,
      found: `the runs were ${invocations}`,
      expected: `Runs: ${allowed.join(', or ')}.`,
      claim: { kind: 'exactly', invocations: allowed },
    };
  }
  const fallbacks = formatDeliveries(trace.fallbacks);
  if (scenario.fallbacks !== undefined && fallbacks !== scenario.fallbacks) {
    const claim: Claim = { kind: 'diverted', call: parseDeliveries(scenario.fallbacks)[0]?.call ?? 1 };
    return {
      aspect: undefined,
      found: `the fallback got ${fallbacks}`,
      expected: `Fallback: ${scenario.fallbacks}.`,
      claim,
    };
  }
  const isIntact = [...trace.invocations, ...trace.fallbacks].every(
    (run) => run.argumentsIntact && run.receiverIntact,
  );
  if (scenario.intact && !isIntact) {
    return {
      aspect: 'this',
      found: '`this` or an argument was lost',
      expected: 'Both pass through.',
      claim: { kind: 'this' },
    };
  }
  const { returns = [] } = scenario;
  const returned = trace.steps
    .filter(({ kind }) => kind === 'call')
    .map((step) => (typeof step.returned === 'number' ? step.returned : null));
  const index = returns.findIndex((result, position) => result !== returned[position]);
  if (index < 0) return undefined;
  return {
    aspect: 'return-value',
    found: `the calls returned ${formatResults(returned)}`,
    expected: `Results: ${formatResults(returns)}.`,
    claim: { kind: 'returns', call: index + 1, result: returns[index] ?? null },
  };
}
