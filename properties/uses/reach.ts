import type { Subject } from '../../adapters/play/subject.js';
import { fit } from '../../adapters/uses/fit.js';
import { probedSide } from '../../adapters/uses/helper-side.js';
import { type Contract, describeMode, featuresUsedBy, type Mode, modeFor } from '../../spec/contract.js';
import { conditionOf } from '../../spec/schedule/conditions.js';
import { formatOptions } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Options, Schedule } from '../../spec/schedule/schedule.js';
import { type Argument, isFollowed, type Use } from '../../spec/uses/use.js';
import { withCheck } from '../check/check.js';
import { skeletonOf } from '../compare/same-call.js';
import type { CheckResult } from '../results.js';
import type { VerdictOptions } from '../search/budget.js';
import { judgeOn } from './judge-uses.js';
import { type UseVerdict, unjudged } from './results.js';

/** Two spellings of the same kind and edges count as one, since a finding is not listed under each. */
function modeKey(contract: Contract, options: Options): string | undefined {
  const mode: Mode | undefined = modeFor(contract, options);
  const own = Object.fromEntries(Object.entries(options.own ?? {}).filter(([, isOn]) => isOn));
  return mode && `${describeMode(mode)} ${formatOptions({ own })}`;
}

/** A callback that never reads `this` cannot miss it, and one that catches everything throws nothing into the helper. */
function showsIn(callback: Argument | undefined, rule: string, witness: Schedule): boolean {
  if (callback?.kind !== 'function') return true;
  const condition = conditionOf(witness);
  return rule === 'this'
    ? callback.usesThis
    : !(callback.catchesAll && (condition === 'exceptions' || condition === 'rejection'));
}

/** Whether a use may bring about what a witness needs. What the text does not show is taken to be so. */
function canReach(
  { contract, found: { convention } }: Subject,
  use: Use,
  rule: string,
  witness: Schedule,
): boolean {
  if (!convention || !use.args) return true;
  const { given, options, wait, hasSignal } = fit(convention, use.args);
  const { settings } = witness;
  if (!showsIn(given.callback, rule, witness)) return false;
  const calls = (member: string | undefined): boolean =>
    !isFollowed(use) || use.handlings.some(({ path }) => path === member);
  const isWaitUnknown = given.wait !== null && given.wait?.kind !== 'constant';
  const has: Partial<Record<string, boolean>> = {
    cancel: calls(convention.members.cancel),
    flush: calls(convention.members.flush),
    defaultWait: given.wait === null || isWaitUnknown,
    ...(!given.hasUnknownOptions && { maxWait: options.maxWait !== undefined, signal: hasSignal }),
  };
  const [mine, theirs] = [modeKey(contract, options), modeKey(contract, settings)];
  const isSameMode = given.hasUnknownOptions || mine === undefined || theirs === undefined || mine === theirs;
  const isWaitFit = settings.wait !== 0 || wait === 0 || isWaitUnknown;
  return isSameMode && isWaitFit && featuresUsedBy(witness).every((feature) => has[feature] ?? true);
}

export interface CheckedWithUses extends CheckResult {
  /** The project's report takes these over. */
  readonly useVerdicts?: readonly UseVerdict[];
}

/** A helper's own check, with the uses that can reach each finding, and the verdicts on those uses. */
function withUses(
  result: CheckResult,
  subject: Subject,
  uses: readonly Use[],
  request: string,
): CheckedWithUses {
  const results = result.results.map((rule) => {
    const findings = rule.findings.map((finding) => {
      const witness = parseSchedule(finding.witness.schedule);
      return {
        ...finding,
        reachedBy: uses
          .filter((use) => canReach(subject, use, rule.rule, witness))
          .map(({ file, line }) => ({ file, line })),
      };
    });
    return { ...rule, findings };
  });
  const useVerdicts = subject.found.convention
    ? judgeOn(probedSide(subject), subject.name, uses, { request })
    : uses.map((use) => unjudged(subject.name, use, 'Its helper is called through an adapter.'));
  // A command that replays a finding sees no uses, and might take the helper's arguments in another way.
  const isUsual =
    uses.length === 0 ||
    skeletonOf(subject.found.convention) === skeletonOf(undefined) ||
    subject.contract.features.includes('render');
  return {
    ...result,
    ...(!isUsual && { asked: { as: subject.found.signature, ...result.asked } }),
    results,
    useVerdicts,
  };
}

/** Checks one of the project's helpers, and judges its uses on what the same probing found. */
export const checkWithUses = (
  target: string,
  uses: readonly Use[],
  options: VerdictOptions,
): Promise<CheckedWithUses> =>
  withCheck(target, { ...options, uses }, (result, subject) => withUses(result, subject, uses, target));
