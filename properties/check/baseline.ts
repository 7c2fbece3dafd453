import * as v from 'valibot';
import { isSeenBy, REVISION } from '../../spec/revision.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { couldPlay } from '../earlier-searches.js';
import {
  type CheckResult,
  type Finding,
  isExcused,
  isFailure,
  type RuleResult,
  statusOf,
} from '../results.js';
import { readStored } from '../stored.js';
import { contractChanges } from './contract-changes.js';

// Only what a baseline needs, so that the rest of a report is free to change.
export const BaselineSchema = v.object({
  results: v.array(
    v.object({
      rule: v.string(),
      status: v.optional(v.string()),
      findings: v.array(v.object({ options: v.string(), variety: v.optional(v.string()) })),
    }),
  ),
  target: v.optional(
    v.object({
      kind: v.optional(v.string()),
      description: v.optional(v.string()),
      defaults: v.optional(v.object({ leading: v.boolean(), trailing: v.boolean() })),
      features: v.optional(v.array(v.string())),
      traits: v.optional(v.record(v.string(), v.string())),
    }),
  ),
  search: v.optional(v.object({ revision: v.optional(v.number(), 1), optionSets: v.array(v.string()) })),
});

export type Baseline = v.InferOutput<typeof BaselineSchema>;

type Entry = NonNullable<CheckResult['baseline']>['gone'][number];

function entriesOf({ results }: Baseline | CheckResult): Entry[] {
  return results.flatMap(({ rule, findings }) =>
    findings.map(({ options, variety }) => ({ rule, options, ...(variety !== undefined && { variety }) })),
  );
}

export function readBaseline(path: string): Baseline {
  const madeBy = 'throttle-spec check <target> --out FILE.json';
  return readStored(path, { noun: 'baseline', command: 'check', madeBy, schema: BaselineSchema });
}

export const revisionOf = ({ search }: Baseline): number => search?.revision ?? 1;

/** Whether the baseline's release would have reported this finding, had the code been as it is now. */
function wasLookedFor(baseline: Baseline, rule: string, finding: Finding): boolean {
  const revision = revisionOf(baseline);
  const stored = baseline.results.find((each) => each.rule === rule);
  if (!stored) return false;
  // Under the same revision, an option set or a rule that has come to apply is new code, not a wider search.
  if (revision >= REVISION) return true;
  return (
    stored.status !== 'skip' &&
    (baseline.search?.optionSets.includes(finding.options) ?? true) &&
    // Revision 1 left out what nobody promised.
    (revision > 1 || !finding.mild) &&
    isSeenBy(revision, finding) &&
    couldPlay(revision, parseSchedule(finding.witness.schedule))
  );
}

/** A finding is known if the baseline has the same rule broken in the same way under the same options, whatever the witness. */
export function applyBaseline(result: CheckResult, baseline: Baseline): CheckResult {
  // Each revision tells causes apart in its own way, so varieties are compared only within one.
  const keyOf = ({ rule, options, variety }: Entry): string =>
    JSON.stringify([rule, options, revisionOf(baseline) >= REVISION ? variety : undefined]);
  const entries = entriesOf(baseline);
  const stored = new Set(entries.map(keyOf));
  const current = new Set(entriesOf(result).map(keyOf));
  const results = result.results.map((each) => ({
    ...each,
    findings: each.findings.map((finding): Finding => {
      const known = stored.has(keyOf({ rule: each.rule, ...finding }));
      const isNewKind = !known && !wasLookedFor(baseline, each.rule, finding);
      return { ...finding, known, ...(isNewKind && { newKind: true }) };
    }),
  }));
  const fails = ({ status, findings }: RuleResult): boolean =>
    findings.some((finding) => !isExcused(finding) && isFailure(statusOf(finding, status), result.strict));
  const changes = contractChanges(baseline.target ?? {}, result.target);
  return {
    ...result,
    ok: changes.length === 0 && !results.some(fails),
    results,
    baseline: { gone: entries.filter((entry) => !current.has(keyOf(entry))), changes },
  };
}
