import {
  type CheckResult,
  type Finding,
  isExcused,
  type RuleResult,
  statusOf,
} from '../../properties/results.js';
import { HARMS, LASTING_HARMS, type LastingHarm } from '../../spec/harm.js';
import { POLICY } from '../../spec/policy.js';
import { ruleNamed } from '../../spec/rules/index.js';
import { conditionsOf } from '../../spec/schedule/conditions.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { BADGES, type Block } from './document.js';
import { count, formatPlace, hostPhrase, listed, placeList } from './summary.js';

/** A rule's warning, by the worst of its findings. */
interface Warning {
  readonly rule: string;
  readonly finding: Finding;
  readonly rank: number;
}

/**
 * Whether some use spells what the witness needs: its options, its wait of 0, its `cancel`. Every use counts as reaching
 * a plain call, a callback that throws or a change of the clock, so there `reachedBy` says nothing.
 */
function isReachedByUse({ reachedBy, options, witness }: Finding): boolean {
  if (!reachedBy?.length) return false;
  const schedule = parseSchedule(witness.schedule);
  const conditions = conditionsOf(schedule);
  if (conditions.length > 0) return conditions.every((each) => each === 'zero-wait' || each === 'no-wait');
  return options !== 'defaults' || schedule.events.some(({ kind }) => kind === 'cancel' || kind === 'flush');
}

/** The rank of a warning that does no lasting harm, and that no use reaches. */
export const MINOR = HARMS.length + 1;

/** Under a MUST rule a wrapped library's fault would fail that library, so it is no minor one. */
function rankOf(finding: Finding, rule: string): number {
  if (finding.harm) return HARMS.indexOf(finding.harm);
  return (finding.library && ruleNamed(rule)?.level === 'MUST') || isReachedByUse(finding)
    ? HARMS.length
    : MINOR;
}

const byRank = (one: Warning, other: Warning): number => one.rank - other.rank;

/** A note on the target says so already. */
const isByDesign = ({ leniency }: Finding): boolean => leniency === POLICY['undeclared-arguments'].reason;

/** Those beyond the baseline, the most harmful first. */
function warningsOf(result: CheckResult): { serious: Warning[]; minor: Warning[] } {
  const warnings = result.results
    .flatMap(({ rule, status, findings }) => {
      const fresh = findings.filter((each) => !isExcused(each));
      if (fresh.some((each) => statusOf(each, status) === 'fail')) return [];
      const shown = fresh.filter((each) => !isByDesign(each));
      return shown.map((finding) => ({ rule, finding, rank: rankOf(finding, rule) })).sort(byRank)[0] ?? [];
    })
    .sort(byRank);
  // One fault that breaks two rules is listed under the first, unless it does more harm under the second.
  const isEcho = ({ rule, finding, rank }: Warning): boolean =>
    warnings.some((other) => other.rule !== rule && other.rule === finding.sameSlipAs && other.rank <= rank);
  return {
    serious: warnings.filter((each) => each.rank < MINOR && !isEcho(each)),
    minor: warnings.filter(({ rank }) => rank === MINOR),
  };
}

function sentenceOf({ rule, finding: { harm, sentence } }: Warning): string {
  const brief = ruleNamed(rule)?.brief.replaceAll('`', '') ?? sentence;
  if (!harm) return brief;
  const { phrase, consequence }: LastingHarm = LASTING_HARMS[harm];
  return consequence ? `${brief} ${consequence}` : `It ${phrase}.`;
}

function lineOf(warning: Warning): string {
  const { library, place, options, onlyOn, reachedBy = [] } = warning.finding;
  const remarks = [
    library && `${library} does so by itself`,
    place && formatPlace(place),
    options !== 'defaults' && `with ${options}`,
    onlyOn && `only ${hostPhrase(onlyOn)}`,
    isReachedByUse(warning.finding) && `reached by ${placeList(reachedBy)}`,
  ].filter(Boolean);
  return `${warning.rule}: ${sentenceOf(warning)}${remarks.length > 0 ? ` (${remarks.join(', ')})` : ''}`;
}

/** A line for each warning that does lasting harm or that a use reaches, and one for all the rest. */
export function warningLines(result: CheckResult): Block[] {
  const { serious, minor } = warningsOf(result);
  const rest = minor.length > 0 ? [`Minor: ${listed(minor.map(({ rule }) => rule))}.`] : [];
  return [...serious.map(lineOf), ...rest].map((text) => ({
    type: 'line',
    text,
    badge: BADGES.warn,
  }));
}

export const hasSeriousWarning = (result: CheckResult): boolean => warningsOf(result).serious.length > 0;

/** The same in a few words each, for a table. */
export function warningPhrases(result: CheckResult): string[] {
  const { serious, minor } = warningsOf(result);
  const phraseOf = ({ rule, finding: { harm, library } }: Warning): string =>
    harm
      ? `${LASTING_HARMS[harm].phrase} (${rule})`
      : `${rule} (${library ? `in ${library}` : 'reached by a use'})`;
  return [...serious.map(phraseOf), ...(minor.length > 0 ? [count(minor.length, 'minor warning')] : [])];
}

/** For a full report: the lower, the sooner a rule is shown. */
export const harmRank = ({ rule, findings }: Pick<RuleResult, 'rule' | 'findings'>): number =>
  Math.min(MINOR, ...findings.map((finding) => rankOf(finding, rule)));
