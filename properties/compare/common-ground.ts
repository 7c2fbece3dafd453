import {
  type Contract,
  describeMode,
  FEATURES,
  type Feature,
  type Mode,
  modeFor,
} from '../../spec/contract.js';
import { isSeenBy, REVISION } from '../../spec/revision.js';
import { formatOptions } from '../../spec/schedule/format.js';
import { couldFindFeature } from '../earlier-searches.js';
import type { FeatureDifference } from '../results.js';
import type { OutcomeSource } from './outcome-source.js';

export interface CommonGround {
  /** Spelt so that both sides take them to mean the same. */
  readonly modes: readonly Mode[];
  /** Spelt alike on both sides, but meaning something else. Everything differs there; one example will do. */
  readonly conflicts: readonly Mode[];
  readonly features: readonly Feature[];
}

const isAlike = (one: Mode, other: Mode | undefined): boolean =>
  other !== undefined && describeMode(one) === describeMode(other);

function sharedSpelling(mode: Mode, mine: Contract, theirs: Contract): Mode | undefined {
  const { leading, trailing } = mode;
  const options = [mode.options, ...(mode.isRestated ? [] : [{ ...mode.options, leading, trailing }])].find(
    (candidate) => isAlike(mode, modeFor(mine, candidate)) && isAlike(mode, modeFor(theirs, candidate)),
  );
  return options && { ...mode, options };
}

export function commonGround(mine: Contract, theirs: Contract): CommonGround {
  const namesake = ({ options }: Mode): Mode | undefined =>
    theirs.modes.find((mode) => formatOptions(mode.options) === formatOptions(options));
  const conflicts = mine.modes.filter((mode) => namesake(mode) && !isAlike(mode, namesake(mode)));
  const shared = mine.modes.flatMap((mode) => sharedSpelling(mode, mine, theirs) ?? []);
  const isFirst = (mode: Mode, index: number): boolean =>
    shared.findIndex((each) => formatOptions(each.options) === formatOptions(mode.options)) === index;
  return {
    modes: shared.filter(isFirst),
    // Other defaults make every option mean something else.
    conflicts: (conflicts[0] === mine.modes[0] ? conflicts.slice(0, 1) : conflicts).map((mode) => ({
      ...mode,
      isRestated: false,
      isOpaque: false,
    })),
    features: mine.features.filter((feature) => theirs.features.includes(feature)),
  };
}

function abilitiesOf({ modes, features, ownOptions = [] }: Contract): string[] {
  const isEdgeOption = (feature: Feature): boolean => feature === 'leading' || feature === 'trailing';
  const ofModes = modes.flatMap((mode) =>
    mode.options.own
      ? Object.keys(mode.options.own)
      : mode.options.debounceMode === undefined
        ? describeMode(mode)
        : [],
  );
  return [
    ...new Set([
      ...ofModes,
      ...ownOptions.map(({ name }) => name),
      ...features.filter((feature) => !isEdgeOption(feature)),
    ]),
  ];
}

export function featureDifferences(one: OutcomeSource, other: OutcomeSource): FeatureDifference[] {
  // An ability that is no feature is a mode, which has a space in its name, or a switch of the target's own.
  const wasLookedFor = (ability: string, { revision = REVISION, contract }: OutcomeSource): boolean =>
    FEATURES.some((feature) => feature === ability)
      ? couldFindFeature(revision, ability, contract)
      : revision > 1 || ability.includes(' ');
  const onlyIn = (has: OutcomeSource, lacks: OutcomeSource): FeatureDifference[] =>
    abilitiesOf(has.contract)
      .filter((feature) => !abilitiesOf(lacks.contract).includes(feature) && wasLookedFor(feature, lacks))
      .filter((feature) =>
        isSeenBy(
          lacks.revision ?? REVISION,
          has.contract.ownOptions?.find(({ name }) => name === feature) ?? {},
        ),
      )
      .map((feature) => ({ feature, has: has.name, lacks: lacks.name }));
  return [...onlyIn(one, other), ...onlyIn(other, one)];
}
