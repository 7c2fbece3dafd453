import { scopeOf } from '../../spec/judge/checks.js';
import { sinceAll } from '../../spec/revision.js';
import { RULES } from '../../spec/rules/index.js';
import type { Level, Rule, RuleViolation } from '../../spec/rules/rule.js';
import { conditionsOf } from '../../spec/schedule/conditions.js';
import { ACTION_OF, isCall, type Schedule } from '../../spec/schedule/schedule.js';
import type { Finding } from '../results.js';
import { isSimpler } from '../search/shrink.js';

// One fault in the code breaks many rules on many schedules. `explains` says which of those are the same fault.

/** A violation on a schedule, which may or may not have been shrunk. */
export interface Suspect extends Pick<RuleViolation, 'rule' | 'broken' | 'variety' | 'mitigation'> {
  readonly schedule: Schedule;
  /** The label of its option set, and of the first set that promises the same: `defaults` for `leading=true`, say. */
  readonly options: string;
  readonly sameAsOptions: string;
  readonly finding?: Finding;
}

/** A suspect that was shrunk, replayed and ruled on. */
export interface Fault extends Suspect {
  readonly finding: Finding;
  readonly level: Level;
  /** The other rules that it was seen to break on plain schedules. */
  readonly consequences: Set<Rule>;
}

const isPlain = ({ rule, broken }: Suspect): boolean => rule === broken;

/** The rule's own data says that the effect follows from the cause. */
function declares({ rule, finding }: Suspect, effect: Suspect): boolean {
  const ids = typeof rule.explains === 'function' ? rule.explains(finding?.cause) : rule.explains;
  return ids?.some((id) => id === effect.rule.id || id === `${effect.rule.id}:${effect.variety}`) ?? false;
}

const METHODS = RULES.flatMap(({ method }) => method ?? []);

const methodsIn = ({ events }: Schedule): string[] =>
  METHODS.filter((method) =>
    events.some(
      ({ kind, reaction }) =>
        kind === method || (reaction !== 'throws' && reaction && ACTION_OF[reaction] === method),
    ),
  );

const usesMethodsOf = (cause: Suspect, effect: Suspect): boolean =>
  methodsIn(cause.schedule).every((method) => methodsIn(effect.schedule).includes(method));

/** A `flush` that leaves its timer set also upsets spacing, `pending()` and a callback that flushes. */
function sharesBrokenMethod(cause: Fault, effect: Suspect): boolean {
  const isTimingFailure = isPlain(cause) && !cause.rule.independent && cause.rule.level === 'MUST';
  if (!isTimingFailure || methodsIn(cause.schedule).length === 0) return false;
  const comesFirst =
    !isPlain(effect) || effect.rule.independent || RULES.indexOf(cause.rule) <= RULES.indexOf(effect.rule);
  return comesFirst && usesMethodsOf(cause, effect);
}

/** Under any options: a condition is not to blame for a rule that breaks without it, nor two for what one of them does. */
function needsLessThan(cause: Fault, effect: Suspect): boolean {
  const conditions = conditionsOf(effect.schedule);
  if (cause.finding.mild) return false;
  return (
    (effect.rule.level === 'SHOULD' &&
      cause.consequences.has(effect.broken) &&
      usesMethodsOf(cause, effect)) ||
    (conditions.length > 1 && conditions.some((condition) => scopeOf(condition)?.rule === cause.rule))
  );
}

/** Whether the effect is nothing but the cause again. A warning never explains what may be a failure. */
export function explains(cause: Fault, effect: Suspect): boolean {
  if (cause.finding.mild && cause.mitigation && !effect.mitigation && effect.rule.level === 'MUST')
    return false;
  if (cause.broken.keepsMitigationsApart && cause.finding.mild && cause.mitigation && !effect.mitigation)
    return false;
  const isSameSpelling = cause.options === effect.options;
  if (!isSameSpelling && cause.options !== effect.sameAsOptions)
    return !isPlain(effect) && needsLessThan(cause, effect);
  if (cause.rule === effect.rule && (cause.variety === effect.variety || !isSameSpelling)) return true;
  if (!isPlain(effect) && (cause.rule === effect.broken || needsLessThan(cause, effect))) return true;
  if (cause.finding.mild && !effect.finding?.mild) return false;
  return (
    (isPlain(cause) && declares(cause, effect)) ||
    (sharesBrokenMethod(cause, effect) && !declares(effect, cause))
  );
}

/** Whether the call whose callback misbehaves ran from a timer. Undefined if there is no such call. */
function pathOf({ schedule, finding }: Fault): boolean | undefined {
  const call = schedule.events.filter(isCall).findIndex(({ reaction }) => reaction) + 1;
  return call > 0 ? finding.witness.invocations.some((run) => run.call === call && run.deferred) : undefined;
}

/** Failures first, then those with the default options, then the simpler. */
const byWeight = (one: Fault, other: Fault): number =>
  Number(one.finding.mild ?? 0) - Number(other.finding.mild ?? 0) ||
  Number(other.options === 'defaults') - Number(one.options === 'defaults') ||
  Number(isSimpler(other.schedule, one.schedule)) - Number(isSimpler(one.schedule, other.schedule));

/**
 * The faults that no other explains, the weightiest first. They are taken out one by one, so of two that explain
 * each other one stays. Where a condition's rule explains another's, each has its own callers, so both stay, linked.
 */
export function blame(found: readonly Fault[]): Fault[] {
  const left = new Set(found.toSorted(byWeight));
  for (const effect of [...left].reverse()) {
    const cause = [...left].find((each) => each !== effect && explains(each, effect));
    if (cause) left.delete(effect);
    if (cause && isPlain(effect))
      for (const rule of [effect.rule, ...effect.consequences]) cause.consequences.add(rule);
  }
  return [...left].map((effect) => {
    const twin = [...left].find(
      (each) =>
        !isPlain(each) &&
        each.options === effect.options &&
        declares(each, effect) &&
        pathOf(each) === pathOf(effect),
    );
    // Revision 2 blamed no condition for a rule that any fault broke, even a fault that needs `flush`.
    const wasHidden = !isPlain(effect) && found.some(({ consequences }) => consequences.has(effect.broken));
    const marks = {
      ...(twin && { sameSlipAs: twin.rule.id }),
      ...(wasHidden && sinceAll(effect.finding, { since: 3 })),
    };
    return { ...effect, finding: { ...effect.finding, ...marks } };
  });
}
