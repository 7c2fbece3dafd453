import type { Scenario } from '../profiles/profile.js';
import type { Claim } from '../rules/rule.js';
import { formatDeliveries, parseDeliveries, type Trace } from './trace.js';

export interface Mismatch {
  /** The rule that looks at the same aspect; none for timing, which many rules share. */
  readonly aspect: 'this' | 'return-value' | 'promise-result' | undefined;
  readonly found: string;
  readonly expected: string;
  readonly claim: Claim;
}

const formatResults = (results: readonly unknown[]): string =>
  results.map((result) => (typeof result === 'number' ? `#${result}` : 'nothing')).join(', ');

/** A timer may be 1 ms late, and in a chain of timers that adds up. */
function isJustLate(expected: string, { invocations }: Trace): boolean {
  const wanted = parseDeliveries(expected);
  let allowance = 0;
  return (
    wanted.length === invocations.length &&
    invocations.every(({ at, call, withinStep }, index) => {
      if (withinStep < 0) allowance++;
      const lateness = at - (wanted[index]?.at ?? 0);
      return call === wanted[index]?.call && lateness >= 0 && lateness <= (withinStep < 0 ? allowance : 0);
    })
  );
}

export const formatPromises = ({ steps }: Trace): string =>
  steps
    .filter(({ kind }) => kind === 'call')
    .map(({ promise }) => {
      if (!promise || promise.state === 'pending') return promise?.state ?? 'none';
      return `${promise.state === 'rejected' ? '!' : ''}${promise.at}${typeof promise.value === 'number' ? `#${promise.value}` : ''}`;
    })
    .join(' ');

export function mismatchOf(scenario: Scenario, trace: Trace): Mismatch | undefined {
  const allowed = [scenario.expect].flat();
  const invocations = formatDeliveries(trace.invocations);
  if (!allowed.some((each) => each === invocations || isJustLate(each, trace))) {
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
  if (scenario.promises !== undefined && formatPromises(trace) !== scenario.promises) {
    return {
      aspect: 'promise-result',
      found: `the promises settled as ${formatPromises(trace)}`,
      expected: `Promises: ${scenario.promises}.`,
      claim: { kind: 'promises', promises: scenario.promises },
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
