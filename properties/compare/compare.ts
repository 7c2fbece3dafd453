import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import type { Subject } from '../../adapters/play/subject.js';
import { CannotJudgeError } from '../../spec/errors.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import { withUnreachedLines } from '../line-coverage.js';
import { askedIn, type CompareResult, FORMAT_VERSION, type SearchInfo } from '../results.js';
import { budgetFor, type SearchOptions, type VerdictOptions } from '../search/budget.js';
import { describeSearch, enumerateCalls, search } from '../search/search.js';
import { limitsOf, type SpaceLimits, spaceOf, withWaitAlways } from '../search/space.js';
import { mayLeaveWaitOut } from '../search/stages/default-wait.js';
import { endings } from '../search/stages/lifetime.js';
import { otherLimits } from '../search/stages/numbers.js';
import { ownOptions } from '../search/stages/own-options.js';
import { commonGround, featureDifferences } from './common-ground.js';
import { Divergences } from './divergences.js';
import { visitFurtherSchedules } from './further-schedules.js';
import { withOutcomeSources } from './open-sources.js';
import type { OutcomeSource } from './outcome-source.js';
import { takeOptionAlike } from './same-call.js';

/** A recorded schedule that uses an option or method which the other side lacks is a divergence too. */
function replayRecorded(found: Divergences, recording: OutcomeSource): void {
  for (const schedule of recording.recorded ?? []) {
    const lacking = found.lacking(schedule);
    found.play(schedule, lacking ? 'unsupported' : undefined, lacking);
  }
}

/** An option that works in the first, and that the second takes and silently ignores. */
function playIgnoredOptions(found: Divergences, one: Subject, other: Subject, limits: SpaceLimits): void {
  const { modes, features } = one.contract;
  const space = spaceOf(modes, features, limits);
  const play = (schedule: Schedule): void => {
    const lacking = found.lacking(schedule);
    const names = lacking.split(' ').map((part) => part.replace(/^own\.|=.*/g, ''));
    const [name = ''] = names;
    const isOption =
      names.length === 1 && !['cancel', 'flush', 'upcomingOnly', 'render', 'end', 'wait', ''].includes(name);
    const isGone = !other.contract.features.some((feature) => feature === name);
    if (isOption && isGone && takeOptionAlike(one, other, name))
      found.play(schedule, 'ignored-option', lacking);
  };
  for (const optionSet of [...space.enumerated, ...space.restated]) {
    if (found.lacking({ settings: optionSet.settings, events: [] })) enumerateCalls(optionSet, 4, play);
  }
  otherLimits(space, 3, play);
  ownOptions({ ...space, ownOptions: one.contract.ownOptions }, 2, play);
  if (features.includes('signal')) endings({ ...space, features: ['signal'] }, 2, play);
}

function searchBoth(found: Divergences, one: Subject, other: Subject, options: SearchOptions): SearchInfo {
  const subjects = [one, other];
  const shared = limitsOf(subjects);
  // What a function makes of a missing wait is compared only if the first allows that.
  const isWaitOptional =
    mayLeaveWaitOut(one) && (mayLeaveWaitOut(other) || takeOptionAlike(one, other, 'wait'));
  const limits: SpaceLimits = isWaitOptional ? shared : withWaitAlways(shared);
  const budget = budgetFor(
    options,
    subjects.map(({ cost }) => cost),
  );
  const { modes, conflicts, features } = commonGround(one.contract, other.contract);
  for (const optionSet of spaceOf(conflicts, [], limits).enumerated) {
    const cause = Object.keys(optionSet.mode.options).length === 0 ? 'defaults' : 'meaning';
    enumerateCalls(optionSet, budget.calls, (schedule) => found.play(schedule, cause));
  }
  // Modes that are described apart but behave alike, such as one debounce under two names, are searched in full.
  const space = spaceOf(found.hasDivergences ? modes : [...conflicts, ...modes], features, limits);
  if (!found.hasDivergences) playIgnoredOptions(found, one, other, limits);
  const runs = search(
    space,
    budget,
    (schedule) => found.play(schedule),
    () => found.learnt,
  );
  visitFurtherSchedules(one, space, budget.conditions, (schedule) => {
    if (!found.lacking(schedule)) found.play(schedule);
  });
  return describeSearch(
    space,
    space.enumerated.length > 0 ? { ...budget, runs } : { ...budget, runs: 0, events: 0, conditions: 0 },
  );
}

/** Ordinary calls are enough to show that it does not work. */
function showBroken(found: Divergences, one: OutcomeSource, options: SearchOptions): SearchInfo {
  const { modes, fixedWait } = one.contract;
  const space = spaceOf([modes[0]], [], { fixedWait });
  const budget = { ...budgetFor(options), calls: 4, runs: 0, events: 0, conditions: 0 };
  for (const optionSet of space.enumerated)
    enumerateCalls(optionSet, budget.calls, (schedule) => found.play(schedule, 'broken'));
  return describeSearch(space, budget);
}

function comparePair(
  one: OutcomeSource,
  other: OutcomeSource,
  options: SearchOptions,
): { found: Divergences; searched?: SearchInfo } {
  const found = new Divergences(one, other);
  if (other.isBroken) return { found, searched: showBroken(found, one, options) };
  if (one.subject && other.subject)
    return { found, searched: searchBoth(found, one.subject, other.subject, options) };
  replayRecorded(found, one.recorded ? one : other);
  if (found.schedules > 0) return { found };
  throw new CannotJudgeError(
    `${one.name} and ${other.name} hold no schedule in common. Compare one of them with the code.`,
  );
}

/** Compares the first target with each of the others. */
export async function compare(
  inputs: readonly TargetRequest[],
  options: VerdictOptions = {},
): Promise<CompareResult> {
  if (inputs.length < 2) {
    throw new CannotJudgeError(
      'compare needs at least two targets. To judge one, use check; to see every installed library, give none.',
    );
  }
  return withOutcomeSources(inputs, options, (sides) => {
    const [first, ...others] = sides as [OutcomeSource, ...OutcomeSource[]];
    const [pairs, unreached] = withUnreachedLines(
      sides.map(({ subject }) => subject),
      () => others.map((other) => comparePair(first, other, options)),
    );
    const features = others.flatMap((other) => (other.isBroken ? [] : featureDifferences(first, other)));
    const divergences = pairs.flatMap(({ found }) => found.list());
    const searches = pairs.flatMap(({ searched }) => searched ?? []);
    const [widest] = searches.toSorted((one, other) => other.optionSets.length - one.optionSets.length);
    return {
      formatVersion: FORMAT_VERSION,
      command: 'compare',
      targets: sides.map((side, index) => side.info(unreached[index])),
      ...(options.profile !== undefined && { profile: options.profile }),
      ...askedIn(options),
      ok: divergences.length === 0 && !(options.strict && features.length > 0),
      ...(options.strict && { strict: true }),
      schedules: pairs.reduce((sum, { found }) => sum + found.schedules, 0),
      ...(widest && { search: widest }),
      divergences,
      features,
    };
  });
}
