import * as v from 'valibot';
import type { Finding } from '../results.js';
import { type CheckResult, isExcused, isFailure } from '../results.js';
import { readStored } from '../stored.js';

// Only what a baseline needs, so that the rest of a report is free to change.
export const BaselineSchema = v.object({
  results: v.array(
    v.object({
      rule: v.string(),
      status: v.optional(v.string()),
      findings: v.array(v.object({ options: v.string(), variety: v.optional(v.string()) })),
    }),
  ),
  search: v.optional(v.object({ revision: v.optional(v.number(), 1), optionSets: v.array(v.string()) })),
});

export type Baseline = v.InferOutput<typeof BaselineSchema>;

type Entry = NonNullable<CheckResult['baseline']>['gone'][number];

const keyOf = ({ rule, options, variety }: Entry): string => JSON.stringify([rule, options, variety]);

function entriesOf({ results }: Baseline | CheckResult): Entry[] {
  return results.flatMap(({ rule, findings }) =>
    findings.map(({ options, variety }) => ({ rule, options, ...(variety !== undefined && { variety }) })),
  );
}

export function readBaseline(path: string): Baseline {
  const madeBy = 'throttle-spec check <target> --out FILE.json';
  return readStored(path, { noun: 'baseline', command: 'check', madeBy, schema: BaselineSchema });
}

/** Under the same revision, an option set that the baseline lacks is new code, not a wider search. */
function wasLookedFor(
  { results, search }: Baseline,
  revision: number,
  rule: string,
  finding: Finding,
): boolean {
  const stored = results.find((each) => each.rule === rule);
  if (!stored) return false;
  if (!search || search.revision >= revision) return true;
  return search.optionSets.includes(finding.options);
}

/** A finding is known if the baseline has the same rule broken under the same options, whatever the witness. */
export function applyBaseline(result: CheckResult, baseline: Baseline): CheckResult {
  const entries = entriesOf(baseline);
  const stored = new Set(entries.map(keyOf));
  const current = new Set(entriesOf(result).map(keyOf));
  const results = result.results.map((each) => ({
    ...each,
    findings: each.findings.map((finding): Finding => {
      const known = stored.has(keyOf({ rule: each.rule, ...finding }));
      const isNewKind = !known && !wasLookedFor(baseline, result.search.revision ?? 1, each.rule, finding);
      return { ...finding, known, ...(isNewKind && { newKind: true }) };
    }),
  }));
  return {
    ...result,
    ok: !results.some(
      ({ status, findings }) => isFailure(status, result.strict) && !findings.every(isExcused),
    ),
    results,
    baseline: { gone: entries.filter((entry) => !current.has(keyOf(entry))) },
  };
}
