import type { Subject } from '../../adapters/play/subject.js';
import { steadyCalls } from '../../spec/profiles/profile.js';
import { formatOptions } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Options, Schedule, Settings } from '../../spec/schedule/schedule.js';
import { Divergences } from '../compare/divergences.js';
import { liveOutcomes, type OutcomeSource } from '../compare/outcome-source.js';
import type { Divergence } from '../results.js';
import { budgetFor, type SearchOptions } from '../search/budget.js';
import { search } from '../search/search.js';
import { limitsOf, type Space } from '../search/space.js';
import type { UseNeeds } from './needs.js';

/** A search has one option set here, where `compare` spreads its runs over dozens. */
const RUNS = 2000;
/** Aspects that are a difference only to a use that looks at them. */
const ON_DEMAND = ['returns', 'flush', 'pending', 'this'];
/** Aspects that the use's own code cannot see. */
const UNSEEN = ['timers', 'unref', 'delay', 'listener', 'held'];

/** A helper that answers only for the use's own settings, which it is given in its own spelling. */
function pinned(
  subject: Subject,
  mine: Settings,
  own: Options,
  contract: Subject['contract'],
): OutcomeSource {
  const live = liveOutcomes(subject);
  const spelling = formatOptions(mine);
  const spelt = ({ settings, events }: Schedule): Schedule | undefined => {
    const { wait, other, unset, sharedOptions, callback, strictMode } = settings;
    const isMine =
      wait === mine.wait && !other && !unset && !sharedOptions && formatOptions(settings) === spelling;
    return isMine ? { settings: { wait, ...own, callback, strictMode }, events } : undefined;
  };
  const on =
    <T>(ask: (schedule: Schedule) => T | undefined) =>
    (schedule: Schedule): T | undefined => {
      const asSpelt = spelt(schedule);
      return asSpelt && ask(asSpelt);
    };
  return { ...live, contract, outcome: on(live.outcome), confirm: on(live.confirm) };
}

const sizeOf = ({ witness }: Divergence): number => parseSchedule(witness.schedule).events.length;

export interface Differences {
  /** Those that the use meets on ordinary calls and its own methods, the shortest first. */
  readonly met: readonly Divergence[];
  readonly others: readonly Divergence[];
  readonly schedules: number;
}

export function differencesFor(
  from: Subject,
  to: Subject,
  needs: UseNeeds,
  optionsOfTo: Options,
  searchOptions: SearchOptions,
): Differences {
  const { wait, options, mode, observed } = needs;
  const settings: Settings = { wait, ...options };
  const features = [
    ...needs.features,
    ...from.contract.features.filter((each) => each === 'render' || each === 'end'),
  ];
  // Both sides claim the first one's options, since `pinned` translates them.
  const contractOf = ({ contract }: Subject): Subject['contract'] => ({
    ...contract,
    modes: from.contract.modes,
    features: from.contract.features,
    fixedWait: wait,
    traits: {},
  });
  const found = new Divergences(
    pinned(from, settings, options, contractOf(from)),
    pinned(to, settings, optionsOfTo, contractOf(to)),
  );
  const only = [{ settings, unit: wait, mode }];
  const space: Space = {
    ...limitsOf([from, to]),
    fixedWait: wait,
    features,
    enumerated: only,
    generated: wait > 0 ? only : [],
    ownOptions: [],
    restated: [],
    zeroWait: [],
  };
  const budget = budgetFor(searchOptions, [from.cost, to.cost]);
  search(
    space,
    {
      ...budget,
      runs:
        wait === 0
          ? 0
          : (searchOptions.runs ?? (searchOptions.thorough ? budget.runs : Math.min(budget.runs, RUNS))),
    },
    (schedule) => found.play(schedule),
  );
  // The search's own streams are measured by the wait, and may end before a long `maxWait` does.
  const gap = Math.max(1, Math.ceil(wait / 2), Math.ceil((options.maxWait ?? 0) / 400));
  if (options.maxWait)
    found.play({
      settings,
      events: parseSchedule(`wait=1 ${steadyCalls(0, gap * Math.ceil((2 * options.maxWait) / gap), gap)}`)
        .events,
    });
  const relevant = found
    .list()
    .filter(({ aspect = '' }) => !ON_DEMAND.includes(aspect) || observed.includes(aspect));
  const isMet = ({ needs: takes, aspect = '' }: Divergence): boolean =>
    takes !== 'condition' && !UNSEEN.includes(aspect);
  return {
    met: relevant.filter(isMet).sort((one, other) => sizeOf(one) - sizeOf(other)),
    others: relevant.filter((each) => !isMet(each)),
    schedules: found.schedules,
  };
}
