import {
  type CheckResult,
  type CompareResult,
  type Finding,
  isExcused,
  isFailure,
  type Place,
  type RuleResult,
  type SearchInfo,
  type Status,
  type TargetInfo,
} from '../../properties/results.js';
import { PROFILES } from '../../spec/profiles/index.js';
import { describeTrait, TRAITS } from '../../spec/traits/index.js';
import { BADGES, type Badge } from './document.js';

export interface Headline {
  readonly badge: Badge;
  readonly text: string;
}

export function count(amount: number, noun: string): string {
  // Not `toLocaleString`, whose first call takes 20 ms to load its tables.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${amount === 1 ? '' : 's'}`;
}

export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** A long list ends in "and 12 more". */
export const firstFew = (items: readonly string[], most: number): string =>
  items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');

/** Such as "2 failed and 1 passed". What there is none of is left out. */
export const tallyOf = (amounts: Readonly<Record<string, number>>): string =>
  listed(Object.entries(amounts).flatMap(([words, amount]) => (amount > 0 ? `${amount} ${words}` : [])));

/** Undefined where its name spells the version already. */
export const versionBeside = ({ name, version }: TargetInfo): string | undefined =>
  name.includes(`@${version}`) ? undefined : version;

export function titleOf(target: TargetInfo): string {
  const version = versionBeside(target);
  return version ? `${target.name} ${version}` : target.name;
}

export function traitSentence({ traits }: TargetInfo): string {
  return `It ${listed(Object.entries(traits).map(([id, value]) => describeTrait(id, value)))}.`;
}

/** The target with only the traits that may surprise. */
export function withUnusualTraits(target: TargetInfo): TargetInfo {
  const isUnusual = ([id, value]: [string, string]): boolean =>
    !TRAITS.find((trait) => trait.id === id)?.usual.includes(value);
  return { ...target, traits: Object.fromEntries(Object.entries(target.traits).filter(isUnusual)) };
}

const HOSTS = { node: 'on Node', browser: 'in a browser' };

export const hostPhrase = (host: keyof typeof HOSTS): string => HOSTS[host];

export function contractSentence({ profile, profileSource, target: { host } }: CheckResult): string {
  const where = host ? `, ${hostPhrase(host)}` : '';
  if (profileSource === 'inferred') return `The general rules${where}; the nearest profile is ${profile}.`;
  if (profileSource === 'adapter') return `Profile ${profile}, as its adapter says${where}.`;
  const caveat = PROFILES.find(({ id }) => id === profile)?.caveat;
  return `Profile ${profile}, as asked${where}.${caveat ? ` ${caveat}` : ''}`;
}

export function optionsPhrase(options: readonly string[], all: readonly string[] | undefined): string {
  if (all && all.length > 1 && all.every((label) => options.includes(label))) return 'every option set';
  return options.join('; ');
}

export const isKnown = ({ findings }: RuleResult): boolean =>
  findings.length > 0 && findings.every(isExcused);

/** By the findings that a baseline does not excuse. */
export function newStatusOf({ status, findings }: RuleResult): RuleResult['status'] | undefined {
  const fresh = findings.filter((finding) => !isExcused(finding));
  if (fresh.length === 0) return undefined;
  return fresh.every(({ mild }) => mild) ? 'warn' : status;
}

export const rulesWith = ({ results }: CheckResult, wanted: Status): string[] =>
  results.filter(({ status }) => status === wanted).map(({ rule }) => rule);

/** The ids of the rules that have this status beyond the baseline. */
export const newlyWith = (results: readonly RuleResult[], status: RuleResult['status']): string[] =>
  results.filter((each) => newStatusOf(each) === status).map(({ rule }) => rule);

export const levelOfFinding = ({ mild }: Finding, level: RuleResult['level']): RuleResult['level'] =>
  mild ? 'SHOULD' : level;

export const formatPlace = ({ file, line }: Place): string => `${file}:${line}`;

const MOST_PLACES = 6;

/** One place too many is named, and not counted as "and 1 more". */
export const placeList = (places: readonly Place[], isVerbose = false): string =>
  firstFew(places.map(formatPlace), isVerbose || places.length === MOST_PLACES + 1 ? Infinity : MOST_PLACES);

/** Follows a good verdict, which says nothing of options that were never set. */
function untriedOptions(targets: readonly TargetInfo[]): string {
  const names = new Set(
    targets.flatMap(({ untried }) => [...(untried?.parameters ?? []), ...(untried?.options ?? [])]),
  );
  return names.size > 0 ? ` Not tried: ${firstFew([...names], 4)}.` : '';
}

/** With `isShort`, it does not name the warnings: the lines that follow it do. */
export function checkVerdict(
  { ok, strict, results, baseline, silenced, target }: CheckResult,
  isShort = false,
): Headline {
  const phrase = (rules: string[], level: string): string[] =>
    rules.length > 0 ? [`${count(rules.length, `${level} rule`)} (${rules.join(', ')})`] : [];
  const breaks = [
    ...phrase(newlyWith(results, 'fail'), 'MUST'),
    ...(isShort && !ok ? [] : phrase(newlyWith(results, 'warn'), 'SHOULD')),
  ];
  const newly = baseline ? 'Beyond the baseline, it breaks' : 'It breaks';
  const reasons = [
    ...(breaks.length > 0 ? [`${newly} ${listed(breaks)}.`] : []),
    ...(baseline?.changes?.length ? [`Its contract has changed. ${baseline.changes.join(' ')}`] : []),
  ];
  if (!ok) return { badge: BADGES.fail, text: reasons.join(' ') };
  const hasKnown = results.some(({ status }) => isFailure(status, strict));
  const kept = hasKnown
    ? 'Nothing fails that the baseline lacks.'
    : `It keeps every ${breaks.length > 0 || results.some(isKnown) ? 'MUST ' : ''}rule that applies${silenced ? `, apart from ${count(silenced.length, 'silenced finding')}` : ''}.`;
  return {
    badge: BADGES.pass,
    text:
      (breaks.length > 0 && !isShort ? `${kept} ${newly} ${listed(breaks)}.` : kept) +
      untriedOptions([target]),
  };
}

export function compareVerdict({ ok, divergences, features, targets, survey }: CompareResult): Headline {
  const badge: Badge = ok ? { tone: 'pass', label: 'SAME' } : { tone: 'fail', label: 'DIFF' };
  if (survey)
    return {
      badge,
      text: `${count(targets.length, 'function')} checked; those of one kind ${ok ? 'behaved alike' : 'do not all behave alike'}.`,
    };
  if (divergences.length > 0) return { badge, text: `They diverge in ${count(divergences.length, 'way')}.` };
  if (!ok)
    return {
      badge,
      text: 'No divergence was found, but they differ in features, which --strict does not allow.',
    };
  return {
    badge,
    text: `No divergence was found${features.length > 0 ? ' in what they both support' : ''}.${untriedOptions(targets)}`,
  };
}

export function searchSentence(schedules: number, search: SearchInfo | undefined): string {
  if (!search) return `Played ${count(schedules, 'recorded schedule')}.`;
  const { bounds, runs, seed, optionSets } = search;
  if (optionSets.length === 0)
    return `Played ${count(schedules, 'schedule')} of up to ${bounds.calls} calls. They have no option set in common, so there was no more to search.`;
  if (bounds.conditions === 0)
    return `Played ${count(schedules, 'schedule')} of up to ${bounds.calls} calls.`;
  const kinds = [
    `${bounds.calls} calls`,
    ...(bounds.events > 0 ? [`${bounds.events} events with cancel or flush`] : []),
    `${bounds.conditions} events with a special condition or another form of call`,
  ];
  return `Played ${count(schedules, 'schedule')} over ${count(optionSets.length, 'option set')}: all of up to ${listed(kinds)}, on the gaps around the wait, and ${count(runs, 'longer one')} from seed ${seed}.`;
}

/** A dot would be lost in a sentence, or taken for its end. */
export const spokenPath = (path: string): string =>
  /^\.\/?$/.test(path) ? 'this folder' : /^\.\.\/?$/.test(path) ? 'the folder above' : path;
