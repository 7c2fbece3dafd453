import type { CheckResult, Finding, Status } from '../results.js';

export function rulesWith({ results }: CheckResult, status: Status): string[] {
  return results.filter((result) => result.status === status).map(({ rule }) => rule);
}

export function findingsOf({ results }: CheckResult, rule: string): readonly Finding[] {
  return results.find((result) => result.rule === rule)?.findings ?? [];
}

/** A search that is enough where a test is about something else. */
export const QUICK = { runs: 200, bounds: { calls: 4, events: 3, conditions: 2, isBrief: true } };

/** The same, with the long streams and the garbage collections. */
export const WIDE = { ...QUICK, bounds: { ...QUICK.bounds, isBrief: false } };

/** For the tests that both scripts run: a small search in `test`, and the default one in `test:corpus`. */
export const byScript = (small: object): object => (process.env.MODE === 'corpus' ? {} : small);
