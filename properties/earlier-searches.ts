import type { Contract } from '../spec/contract.js';
import { conditionsOf } from '../spec/schedule/conditions.js';
import { formatSchedule } from '../spec/schedule/format.js';
import type { Schedule } from '../spec/schedule/schedule.js';

/** What a released search could play. Whatever it does not list came later, so new work never edits a row. */
interface EarlierSearch {
  readonly features: string;
  /** The settings, events and modifiers of its schedules, as the notation spells them without their numbers. */
  readonly words: string;
  readonly isWithinBounds: (schedule: Schedule) => boolean;
}

const hasPlainNumbers = ({ settings: { wait, maxWait, limit = 1 } }: Schedule): boolean =>
  limit <= 3 && (maxWait === undefined || typeof wait !== 'number' || maxWait >= wait);

const FIRST: EarlierSearch = {
  features:
    'leading trailing maxWait debounceMode limit waitList defaultWait fallback keys cancel upcomingOnly flush',
  words: `wait leading trailing debounceMode maxWait limit call cancel flush clock :back :forward :on=b :upcomingOnly
    :first :blocked :slow :recalls :cancels :flushes :throws :times :every`,
  isWithinBounds: (schedule) =>
    hasPlainNumbers(schedule) &&
    conditionsOf(schedule).length <= 1 &&
    schedule.events.length <= 24 &&
    [schedule.settings.wait].flat().every((wait) => Number(wait) <= 40_000),
};

const SECOND: EarlierSearch = {
  features: `${FIRST.features} signal pending render end`,
  words: `${FIRST.words} wait=default leading=undefined trailing=undefined maxWait=undefined own
    b.wait b.leading b.trailing b.debounceMode b.maxWait b.limit sharedOptions callback=async callback=inline strictMode
    abort unmount end render collect :args=none :args=undefined :args=falsy :args=one :args=same :takes :rejects :falsy`,
  isWithinBounds: (schedule) =>
    hasPlainNumbers(schedule) &&
    (schedule.events.length <= 4 || schedule.events.every(({ kind }) => kind !== 'collect')),
};

const THIRD: EarlierSearch = {
  features: SECOND.features,
  words: `${SECOND.words} callback=deps callsOnMount :value=earlier :value=first :value=null :value=undefined
    :value=function :result=undefined :result=null :wait :spread :on`,
  isWithinBounds: ({ settings: { limit = 1 } }) => limit <= 300,
};

/** By revision. The current one has no row. */
const EARLIER_SEARCHES: Readonly<Record<number, EarlierSearch>> = { 1: FIRST, 2: SECOND, 3: THIRD };

/** `:on` in a list stands for every key, and `:on=b` for that one alone. */
const lists = (list: string, word: string): boolean =>
  list.split(/\s+/).some((each) => each === word || (each === ':on' && word.startsWith(':on=')));

/** `wait=100 own.atBegin=true call@0:args=one` has the words `wait`, `own`, `call` and `:args=one`. */
const wordsOf = (schedule: Schedule): string[] =>
  formatSchedule(schedule)
    .replace(/(b\.)?own\.\S+/g, 'own')
    .replace(/[=@](true|false|-?\d[\d,.]*)(?=[ :]|$)/g, '')
    .split(/ |(?=:)/)
    .filter(Boolean);

export function couldPlay(revision: number, schedule: Schedule): boolean {
  const search = EARLIER_SEARCHES[revision];
  return (
    !search ||
    (search.isWithinBounds(schedule) && wordsOf(schedule).every((word) => lists(search.words, word)))
  );
}

export function couldFindFeature(revision: number, feature: string, { modes, features }: Contract): boolean {
  const search = EARLIER_SEARCHES[revision];
  // Revisions 1 and 2 gave no queue a limit, no method a key, and no wrapper a key as its first argument.
  const isNewHere =
    (feature === 'limit' && modes[0].kind === 'queue') ||
    feature === 'keys' ||
    (features.includes('keys') && ['cancel', 'flush'].includes(feature));
  if (revision < 3 && isNewHere) return false;
  return !search || lists(search.features, feature);
}
