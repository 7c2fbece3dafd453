import { REVISION } from '../../spec/revision.js';
import { USE_RULES } from '../../spec/uses/index.js';
import { type CheckResult, FORMAT_VERSION, isExcused, isFailure, isUnreached, statusOf } from '../results.js';
import type { UseFinding } from '../uses/results.js';
import { type HelperResult, hasFailure, type ProjectResult } from './results.js';

export type ProjectVerdicts = Pick<
  ProjectResult,
  | 'paths'
  | 'strict'
  | 'used'
  | 'helpers'
  | 'uses'
  | 'useSites'
  | 'skipped'
  | 'silenced'
  | 'unusedComments'
  | 'scan'
>;

/** With `--used`, a finding that no use can reach does not fail its helper. */
function heldToUses(check: CheckResult): CheckResult {
  const fails = check.results.some(({ status, findings }) =>
    findings.some(
      (each) => !isExcused(each) && !isUnreached(each) && isFailure(statusOf(each, status), check.strict),
    ),
  );
  return { ...check, ok: !fails && !check.baseline?.changes?.length };
}

const rankOf = ({ status, minor, rule }: UseFinding): number =>
  (minor ? 200 : status === 'warn' ? 100 : 0) + USE_RULES.findIndex(({ id }) => id === rule);

export function projectResult({
  paths,
  strict,
  used,
  helpers: outcomes,
  uses = [],
  useSites = [],
  skipped = [],
  silenced = [],
  unusedComments = [],
  scan,
}: ProjectVerdicts): ProjectResult {
  // With no verdict at all, there is nothing that could be said to pass.
  const hasVerdict =
    scan || outcomes.some(({ check }) => check) || useSites.some(({ reason }) => reason === undefined);
  const helpers = outcomes.map((helper): HelperResult => {
    if (!hasVerdict) return { ...helper, required: true };
    return used && helper.check ? { ...helper, check: heldToUses(helper.check) } : helper;
  });
  return {
    formatVersion: FORMAT_VERSION,
    command: 'check',
    revision: REVISION,
    paths,
    strict,
    ...(used && { used }),
    ...(scan && { scan }),
    ok: hasVerdict && !hasFailure({ helpers, uses, strict }) && !helpers.some(({ required }) => required),
    helpers,
    uses: uses.toSorted((one, other) => rankOf(one) - rankOf(other)),
    useSites,
    skipped,
    ...(silenced.length > 0 && { silenced }),
    ...(unusedComments.length > 0 && { unusedComments }),
  };
}
