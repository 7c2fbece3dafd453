import { hasRole } from '../../adapters/discover/convention/convention.js';
import type { LibraryTarget } from '../../adapters/libraries/library.js';
import type { Subject } from '../../adapters/play/subject.js';
import { OPTION_NAMES } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Options } from '../../spec/schedule/schedule.js';
import { groupBy } from '../../spec/tables.js';
import type { Use } from '../../spec/uses/use.js';
import type { Divergence } from '../results.js';
import type { SearchOptions } from '../search/budget.js';
import { blameSides } from './blame-sides.js';
import { type Differences, differencesFor } from './differences.js';
import { readUseNeeds, UnknownOptionsError, type UseReading } from './needs.js';
import { type Breach, type SwapGroup, swapped, withoutSearch } from './results.js';
import type { SeenNeeds } from './seen-needs.js';
import { callFor, optionsFor } from './translate.js';

export function functionName({ name, found: { target } }: Subject): string {
  const own =
    (target as Partial<LibraryTarget>).libraryName?.[1] ??
    target.names?.().find((each) => /^[\w$]+$/.test(each) && each !== 'default');
  return own ?? name.replace(/^.*#/, '');
}

const titlesOf = (divergences: readonly Divergence[]): string[] => divergences.map(({ title }) => title);

/** Answers for the uses of one helper. Those with equal needs share a search. */
export class Answers {
  schedules = 0;
  private readonly searched = new Map<string, Differences>();

  constructor(
    private readonly from: Subject,
    private readonly to: Subject,
    private readonly isUpgrade: boolean,
    private readonly search: SearchOptions,
  ) {}

  for(use: Use, seen: SeenNeeds | undefined): SwapGroup {
    const { from, to } = this;
    try {
      return this.answer(use, readUseNeeds(from, use, seen));
    } catch (error) {
      if (!(error instanceof CannotJudgeError)) throw error;
      const lost = OPTION_NAMES.filter(
        (name) => from.contract.features.includes(name) && !to.contract.features.includes(name),
      );
      const hint =
        error instanceof UnknownOptionsError && lost.length > 0
          ? ` ${to.name} has no ${lost.join(' and no ')}.`
          : '';
      return withoutSearch('unjudged', from.name, to.name, [use], error.message + hint);
    }
  }

  private answer(use: Use, reading: UseReading): SwapGroup {
    const { from, to } = this;
    const { needs, given } = reading;
    const options = optionsFor(to, needs, this.isUpgrade);
    if ('lacks' in options)
      return withoutSearch('unsupported', from.name, to.name, [use], `${to.name} ${options.lacks}.`);
    const key = JSON.stringify(needs);
    const known = this.searched.get(key);
    const differences = known ?? differencesFor(from, to, needs, options, this.search);
    if (!known) this.schedules += differences.schedules;
    this.searched.set(key, differences);
    const [divergence, ...more] = differences.met;
    const { convention, signature } = to.found;
    const isInMilliseconds = from.found.convention !== undefined && hasRole(from.found.convention, 'wait');
    const waitText = isInMilliseconds && given.wait?.kind !== 'object' ? given.wait?.text : undefined;
    const name = functionName(to);
    const replacement = convention
      ? callFor(name, convention, options, needs, given, waitText)
      : name + signature;
    return {
      outcome: divergence ? 'different' : 'same',
      from: from.name,
      to: to.name,
      uses: [{ ...swapped(use), replacement, notes: this.notesOn(reading) }],
      ...(divergence && { divergence, breaches: this.breachesOn(divergence, options) }),
      furtherDifferences: titlesOf(more),
      specialDifferences: titlesOf(differences.others),
    };
  }

  private breachesOn(divergence: Divergence, optionsOfTo: Options): Breach[] {
    const { settings, events } = parseSchedule(divergence.witness.schedule);
    const { wait, callback, strictMode } = settings;
    const translated = { settings: { wait, ...optionsOfTo, callback, strictMode }, events };
    return blameSides([this.from, { settings, events }], [this.to, translated], divergence);
  }

  private notesOn({ needs, given, isPartlySeen }: UseReading): string[] {
    const renamed = (['cancel', 'flush', 'pending'] as const).flatMap((name) => {
      const [before, after] = [this.from, this.to].map(
        ({ found }) => found.convention?.members[name] ?? name,
      );
      return needs.features.includes(name) && before !== after ? `Call ${after} in place of ${before}.` : [];
    });
    return [
      ...renamed,
      ...(given.wait && given.wait.kind !== 'constant'
        ? [`Its wait is no constant, so ${needs.wait} ms was played.`]
        : []),
      ...(isPartlySeen ? ['The wrapper or its result goes to code that was not read.'] : []),
    ];
  }
}

/** Lists the uses together that got the same answer. One difference is shown once, on the witness of the first use that meets it. */
export function merged(groups: readonly SwapGroup[]): SwapGroup[] {
  const keyOf = ({ outcome, reason, divergence, breaches }: SwapGroup): string =>
    JSON.stringify([outcome, reason, divergence?.title, breaches]);
  return groupBy(groups, keyOf).map((alike) => {
    const all = (titles: (group: SwapGroup) => readonly string[]): string[] => [
      ...new Set(alike.flatMap(titles)),
    ];
    return {
      ...alike[0],
      uses: alike.flatMap(({ uses }) => uses),
      furtherDifferences: all(({ furtherDifferences }) => furtherDifferences),
      specialDifferences: all(({ specialDifferences }) => specialDifferences),
    };
  });
}
