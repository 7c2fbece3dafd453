import type { CheckResult, Finding, Status } from '../results.js';

export function rulesWith({ results }: CheckResult, status: Status): string[] {
  return results.filter((result) => result.status === status).map(({ rule }) => rule);
}

export function findingsOf({ results }: CheckResult, rule: string): readonly Finding[] {
  return results.find((result) => result.rule === rule)?.findings ?? [];
}

/** A search that is enough where a test is about something else. */
export const QUICK = { runs: 300, bounds: { calls: 4, events: 3, conditions: 2 } };
