import type { OwnOption } from '../../../spec/contract.js';
import { eventAt, type ScheduleEvent, type Settings } from '../../../spec/schedule/schedule.js';
import { CALL, controlMovesOf, upTo } from '../enumerate.js';
import { coarseGaps, edgeGaps, type OptionSet, type Space } from '../space.js';
import { variationsOf, varied } from '../variations.js';
import { ENDINGS } from './lifetime.js';
import { calls } from './numbers.js';
import { type Stage, shortStories, type Visit } from './stage.js';

// Options whose meaning is unknown: each value of each.

type Own = NonNullable<Settings['own']>;
type Story = readonly ScheduleEvent[];

const spellingsOf = ({ name, values }: OwnOption): Own[] => values.map((value) => ({ [name]: value }));

/** A few bursts, steady calls that outlast the largest number, and each method with a call waiting. */
function coreStories({ features }: Space, unit: number): Story[] {
  const tenth = Math.ceil(unit / 10);
  const burst = calls(3, 0, tenth);
  const steady = calls(9, 0, 4 * tenth);
  return [
    ...upTo([CALL], coarseGaps(unit), 3),
    [...calls(6, 0, tenth), ...calls(3, 5 * unit, tenth)],
    [...steady, ...calls(2, 8 * unit, tenth)],
    calls(6, 0, unit - tenth),
    ...controlMovesOf(features).flatMap((control) => [
      [...burst, control(2 * tenth + 1)],
      [...burst, control(2 * tenth + 1), ...calls(9, 3 * tenth, 4 * tenth)],
    ]),
  ];
}

function visitEach(
  visit: Visit,
  { settings }: OptionSet,
  spellings: readonly Own[],
  stories: readonly Story[],
): void {
  for (const own of spellings) {
    const spelt = { ...settings, own };
    for (const events of stories) visit({ settings: spelt, events });
  }
}

const standardSets = ({ enumerated }: Space): OptionSet[] =>
  enumerated.filter(({ settings }) => !settings.own);

function visitValues(space: Space, optionSets: readonly OptionSet[], visit: Visit): void {
  const spellings = space.ownOptions?.flatMap(spellingsOf) ?? [];
  for (const optionSet of spellings.length > 0 ? optionSets : [])
    visitEach(visit, optionSet, spellings, coreStories(space, optionSet.unit));
}

/** A hook's schedules are slow and few, so its check has only the first option set. */
const checkedSets = ({ features }: Space): number => (features.includes('render') ? 1 : Infinity);

/** Under each option set, since an option may matter only with one edge off, or with `maxWait`. */
export const ownOptions: Stage = (space, _depth, visit) =>
  visitValues(space, standardSets(space).slice(0, checkedSets(space)), visit);

/** Two options may act only together. For a number, one value below the wait and one above stand for all. */
function pairsOf(options: readonly OwnOption[]): Own[] {
  const few = (option: OwnOption): Own[] =>
    spellingsOf(option).filter((_, index, { length }) => length <= 4 || index % 2 === 1);
  return options.flatMap((option, index) =>
    options
      .slice(index + 1)
      .flatMap((later) => few(option).flatMap((one) => few(later).map((other) => ({ ...one, ...other })))),
  );
}

/** Where few rules hold there is little to judge, but any difference counts. So only `compare` and recordings play these. */
export const ownOptionsInDepth: Stage = (space, _depth, visit) => {
  const [first] = standardSets(space);
  const { ownOptions: options = [], features } = space;
  if (!first || options.length === 0) return;
  const { unit } = first;
  const twoCalls = calls(2, 0, Math.ceil(unit / 5));
  const endings = ENDINGS.filter(([feature]) => features.includes(feature));
  visitEach(visit, first, options.flatMap(spellingsOf), [
    ...upTo([CALL], edgeGaps(unit), 3),
    ...shortStories(space, unit, 3),
    ...variationsOf(space)
      .flat()
      .flatMap((variation) => [...varied(twoCalls, variation, unit)]),
    ...endings.map(([, ending]) => [...twoCalls, eventAt(ending, Math.ceil(unit / 4))]),
  ]);
  visitValues(space, standardSets(space).slice(checkedSets(space)), visit);
  visitEach(visit, first, pairsOf(options), coreStories(space, unit));
};
