import * as v from 'valibot';
import { type CheckResult, isFailure } from '../results.js';
import { readStored } from '../stored.js';

// Only what a baseline needs, so that the rest of a report is free to change.
const BaselineSchema = v.object({
  results: v.array(
    v.object({
      rule: v.string(),
      findings: v.array(v.object({ options: v.string(), variety: v.optional(v.string()) })),
    }),
  ),
});

type Entry = NonNullable<CheckResult['baseline']>['gone'][number];

const keyOf = ({ rule, options, variety }: Entry): string => JSON.stringify([rule, options, variety]);

function entriesOf({ results }: v.InferOutput<typeof BaselineSchema> | CheckResult): Entry[] {
  return results.flatMap(({ rule, findings }) =>
    findings.map(({ options, variety }) => ({ rule, options, ...(variety !== undefined && { variety }) })),
  );
}

export function readBaseline(path: string): Entry[] {
  const madeBy = 'throttle-spec check <target> --out FILE.json';
  return entriesOf(readStored(path, { noun: 'baseline', command: 'check', madeBy, schema: BaselineSchema }));
}

/** A finding is known if the baseline has the same rule broken under the same options, whatever the witness. */
export function applyBaseline(result: CheckResult, baseline: readonly Entry[]): CheckResult {
  const known = new Set(baseline.map(keyOf));
  const current = new Set(entriesOf(result).map(keyOf));
  const results = result.results.map((each) => ({
    ...each,
    findings: each.findings.map((finding) => ({
      ...finding,
      known: known.has(keyOf({ rule: each.rule, ...finding })),
    })),
  }));
  return {
    ...result,
    ok: !results.some(
      ({ status, findings }) =>
        isFailure(status, result.strict) && findings.some((finding) => !finding.known),
    ),
    results,
    baseline: { gone: baseline.filter((entry) => !current.has(keyOf(entry))) },
  };
}
