import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { type CompareResult, FORMAT_VERSION, type SearchInfo } from '../results.js';
import { budgetFor, type SearchOptions } from '../search/budget.js';
import { describeSearch, enumerateCalls, search } from '../search/search.js';
import { type SpaceLimits, spaceOf } from '../search/space.js';
import { commonGround, featureDifferences } from './common-ground.js';
import { Divergences } from './divergences.js';
import { withOutcomeSources } from './open-sources.js';
import type { OutcomeSource } from './outcome-source.js';

/** A recording is a promise: what it holds must still work, so a lost option is a divergence too. */
function replayRecorded(found: Divergences, recording: OutcomeSource): void {
  for (const schedule of recording.recorded ?? []) {
    const lacking = found.lacking(schedule);
    found.play(schedule, lacking ? 'unsupported' : undefined, lacking);
  }
}

function searchBoth(
  found: Divergences,
  one: OutcomeSource,
  other: OutcomeSource,
  options: SearchOptions,
): SearchInfo {
  const subjects = [one.subject, other.subject];
  const limits: SpaceLimits = {
    fixedWait: one.contract.fixedWait ?? other.contract.fixedWait,
    isCoarse: subjects.some((subject) => subject?.found.isBusy || subject?.contract.usesFrames),
  };
  const budget = budgetFor(
    options,
    subjects.some((subject) => subject?.isCostly),
  );
  const { modes, conflicts, features } = commonGround(one.contract, other.contract);
  for (const optionSet of spaceOf(conflicts, [], limits).enumerated) {
    const cause = optionSet.mode === one.contract.modes[0] ? 'defaults' : 'meaning';
    enumerateCalls(optionSet, budget.calls, (schedule) => found.play(schedule, cause));
  }
  // Modes that are described apart but behave alike, such as one debounce under two names, are searched in full.
  const space = spaceOf(found.hasDivergences ? modes : [...conflicts, ...modes], features, limits);
  search(space, budget, (schedule) => found.play(schedule));
  return describeSearch(
    space,
    space.enumerated.length > 0 ? budget : { ...budget, runs: 0, events: 0, conditions: 0 },
  );
}

function comparePair(
  one: OutcomeSource,
  other: OutcomeSource,
  options: SearchOptions,
): { found: Divergences; searched?: SearchInfo } {
  const found = new Divergences(one, other);
  const recording = [one, other].find((side) => side.recorded);
  if (!recording) return { found, searched: searchBoth(found, one, other, options) };
  replayRecorded(found, recording);
  if (found.schedules > 0) return { found };
  throw new CannotJudgeError(
    `${one.name} and ${other.name} hold no schedule in common. Compare one of them with the code.`,
  );
}

/** Compares the first target with each of the others. */
export async function compare(
  inputs: readonly TargetRequest[],
  options: SearchOptions = {},
): Promise<CompareResult> {
  if (inputs.length < 2) {
    throw new CannotJudgeError(
      'compare needs at least two targets. To judge one, use check; to see every installed library, give none.',
    );
  }
  return withOutcomeSources(inputs, options.profile, (sides) => {
    const [first, ...others] = sides as [OutcomeSource, ...OutcomeSource[]];
    const pairs = others.map((other) => comparePair(first, other, options));
    const divergences = pairs.flatMap(({ found }) => found.list());
    const searches = pairs.flatMap(({ searched }) => searched ?? []);
    const [widest] = searches.toSorted((one, other) => other.optionSets.length - one.optionSets.length);
    return {
      formatVersion: FORMAT_VERSION,
      command: 'compare',
      targets: sides.map((side) => side.info()),
      ...(options.profile !== undefined && { profile: options.profile }),
      ok: divergences.length === 0,
      schedules: pairs.reduce((sum, { found }) => sum + found.schedules, 0),
      ...(widest && { search: widest }),
      divergences,
      features: others.flatMap((other) => featureDifferences(first, other)),
    };
  });
}
