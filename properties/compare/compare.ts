import type { TargetInput } from '../../adapters/load/resolve-target.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { type CompareResult, FORMAT_VERSION, type SearchInfo } from '../results.js';
import { budgetFor, type SearchOptions } from '../search/budget.js';
import { describeSearch, enumerateCalls, search } from '../search/search.js';
import { type SpaceLimits, spaceOf } from '../search/space.js';
import { commonGround, featureDifferences } from './common-ground.js';
import { Pairing } from './divergences.js';
import { withSides } from './open-sides.js';
import type { Side } from './side.js';

/** A recording is a promise: what it holds must still work, so a lost option is a divergence too. */
function replayRecorded(pairing: Pairing, recording: Side): void {
  for (const schedule of recording.recorded ?? []) {
    const lacking = pairing.lacking(schedule);
    pairing.play(schedule, lacking ? 'unsupported' : undefined, lacking);
  }
}

function searchBoth(pairing: Pairing, one: Side, other: Side, options: SearchOptions): SearchInfo {
  const subjects = [one.subject, other.subject];
  const limits: SpaceLimits = {
    fixedWait: one.capabilities.fixedWait ?? other.capabilities.fixedWait,
    isCoarse: subjects.some((subject) => subject?.found.isBusy || subject?.contract.usesFrames),
  };
  const budget = budgetFor(
    options,
    subjects.some((subject) => subject?.isCostly),
  );
  const { modes, conflicts, features } = commonGround(one.capabilities, other.capabilities);
  for (const setup of spaceOf(conflicts, [], limits).enumerated) {
    const cause = setup.mode === one.capabilities.modes[0] ? 'defaults' : 'meaning';
    enumerateCalls(setup, budget.calls, (schedule) => pairing.play(schedule, cause));
  }
  // Modes that are described apart but behave alike, such as one debounce under two names, are searched in full.
  const space = spaceOf(pairing.hasDivergences ? modes : [...conflicts, ...modes], features, limits);
  search(space, budget, (schedule) => pairing.play(schedule));
  return describeSearch(
    space,
    space.enumerated.length > 0 ? budget : { ...budget, runs: 0, events: 0, conditions: 0 },
  );
}

function comparePair(
  one: Side,
  other: Side,
  options: SearchOptions,
): { pairing: Pairing; searched?: SearchInfo } {
  const pairing = new Pairing(one, other);
  const recording = [one, other].find((side) => side.recorded);
  if (!recording) return { pairing, searched: searchBoth(pairing, one, other, options) };
  replayRecorded(pairing, recording);
  if (pairing.schedules > 0) return { pairing };
  throw new CannotJudgeError(
    `${one.name} and ${other.name} hold no schedule in common. Compare one of them with the code.`,
  );
}

/** Compares the first target with each of the others. */
export async function compare(
  inputs: readonly TargetInput[],
  options: SearchOptions = {},
): Promise<CompareResult> {
  if (inputs.length < 2) {
    throw new CannotJudgeError(
      'compare needs at least two targets. To judge one, use check; to see every installed library, give none.',
    );
  }
  return withSides(inputs, options.profile, (sides) => {
    const [first, ...others] = sides as [Side, ...Side[]];
    const pairs = others.map((other) => comparePair(first, other, options));
    const divergences = pairs.flatMap(({ pairing }) => pairing.divergences());
    const searches = pairs.flatMap(({ searched }) => searched ?? []);
    const [widest] = searches.toSorted((one, other) => other.optionSets.length - one.optionSets.length);
    return {
      formatVersion: FORMAT_VERSION,
      command: 'compare',
      targets: sides.map((side) => side.info()),
      ...(options.profile !== undefined && { profile: options.profile }),
      ok: divergences.length === 0,
      schedules: pairs.reduce((sum, { pairing }) => sum + pairing.schedules, 0),
      ...(widest && { search: widest }),
      divergences,
      features: others.flatMap((other) => featureDifferences(first, other)),
    };
  });
}
