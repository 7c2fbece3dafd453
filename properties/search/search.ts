import { compileFor } from '../../adapters/hosts/v8-flags.js';
import { REVISION } from '../../spec/revision.js';
import { isCall, type ScheduleEvent } from '../../spec/schedule/schedule.js';
import type { SearchInfo } from '../results.js';
import type { Budget } from './budget.js';
import { CALL, controlMovesOf, enumerate } from './enumerate.js';
import { generate } from './generate.js';
import { edgeGaps, labelsOf, type OptionSet, type Space } from './space.js';
import { collections, growth, longStreams, otherForms } from './stages/calls.js';
import { endings, renders } from './stages/lifetime.js';
import {
  bursts,
  cappedConcurrency,
  conditionsAboveOne,
  pauses,
  updates,
  weights,
} from './stages/limiters.js';
import { manyKeys, otherLimits, shortMaxWaits } from './stages/numbers.js';
import {
  noWait,
  restatedOptions,
  twoWrappersUnderConditions,
  undefinedOptions,
  unequalWrappers,
} from './stages/options.js';
import { ownOptions } from './stages/own-options.js';
import { asyncCallbacks, callbacksInFlight } from './stages/promises.js';
import { runsAnything, type Stage, shortStories, type Visit } from './stages/stage.js';
import { emptyResults, oddValues } from './stages/values.js';
import { stoppingRule } from './stopping.js';
import { variationsOf } from './variations.js';

/** Under these every rule holds in its own name. */
export const PLAIN_STAGES: readonly Stage[] = [
  restatedOptions,
  otherForms,
  otherLimits,
  bursts,
  weights,
  asyncCallbacks,
  endings,
  longStreams,
  growth,
  ownOptions,
];

const SLOW_STAGES: readonly Stage[] = [longStreams, growth];

export const CONDITION_STAGES: readonly Stage[] = [
  undefinedOptions,
  noWait,
  shortMaxWaits,
  unequalWrappers,
  twoWrappersUnderConditions,
  manyKeys,
  oddValues,
  renders,
  callbacksInFlight,
  emptyResults,
  conditionsAboveOne,
  cappedConcurrency,
  pauses,
  updates,
];

/** Where windows hang on creation, when the first call comes matters too. */
function startsOf({ mode: { kind }, unit }: OptionSet): number[] {
  return kind === 'quota' || kind === 'frame-aligned' ? [0, Math.floor(unit / 2)] : [0];
}

export function enumerateCalls(optionSet: OptionSet, longest: number, visit: Visit): void {
  const { settings, unit } = optionSet;
  for (let length = 1; length <= longest; length++) {
    for (const start of startsOf(optionSet))
      enumerate([CALL], edgeGaps(unit), length, start, (events) => visit({ settings, events }));
  }
}

export function enumerateControls(
  { settings, unit }: OptionSet,
  space: Space,
  longest: number,
  visit: Visit,
): void {
  const controls = controlMovesOf(space.features);
  for (let length = 1; length <= longest && controls.length > 0; length++) {
    const moves = [CALL, ...controls];
    // At full length, a cancel or flush of a new wrapper would take two thirds of the time, and adds next to nothing.
    const openers = length < longest || length < 3 ? moves : [CALL];
    enumerate(
      moves,
      edgeGaps(unit),
      length,
      0,
      (events) => {
        if (!events.every(isCall)) visit({ settings, events });
      },
      openers,
    );
  }
}

export function enumerateConditions(
  { settings, unit }: OptionSet,
  space: Space,
  longest: number,
  visit: Visit,
  gaps = edgeGaps(unit),
): void {
  const variations = variationsOf(space).flat();
  const moves = [CALL, ...controlMovesOf(space.features)];
  function vary(plain: readonly ScheduleEvent[]): void {
    for (const { apply } of variations) {
      for (let index = 0; index < plain.length; index++) {
        const events = apply(plain, index, unit);
        if (events) visit({ settings, events });
      }
    }
  }
  for (let length = 1; length <= longest; length++) {
    // The gaps that are 1 ms off another would triple the longest schedules, which are nearly all of them.
    const isCoarse = length === longest && length > 2;
    const chosen = isCoarse ? gaps.filter((gap) => ![1, unit - 1, unit + 1].includes(gap)) : gaps;
    enumerate(moves, chosen, length, 0, vary, [CALL]);
  }
}

/**
 * Visits every schedule of a search. All plain ones come first: what fails there is not blamed on a condition.
 * `learnt` counts what the visits have shown so far. Returns how many schedules were generated.
 */
export function search(space: Space, budget: Budget, visit: Visit, learnt?: () => number): number {
  compileFor(budget.mayStopEarly || budget.isBrief ? 'short' : 'long');
  const generateUpTo = (runs: number, withConditions: boolean): number => {
    const isEnough = budget.mayStopEarly && learnt ? stoppingRule(space, runs, learnt) : undefined;
    return generate(space, budget.seed, runs, withConditions, visit, isEnough);
  };
  const conditionRuns = Math.floor(budget.runs / 2);
  // With both edges off, next to nothing should run, and a short schedule shows whether it does.
  const lengthFor = (optionSet: OptionSet, longest: number): number =>
    runsAnything(optionSet) ? longest : Math.min(longest, budget.conditions);
  for (const optionSet of space.enumerated)
    enumerateCalls(optionSet, lengthFor(optionSet, budget.calls), visit);
  for (const optionSet of space.enumerated)
    enumerateControls(optionSet, space, lengthFor(optionSet, budget.events), visit);
  // A small budget enumerates too few events for two calls and a cancel. A value hook's mount may open a window, so its calls also start later.
  for (const { settings, unit } of budget.events < 4 || space.takesValues ? space.enumerated : []) {
    for (const events of shortStories(space, unit, 3)) visit({ settings, events });
    if (space.takesValues)
      enumerate([CALL], edgeGaps(unit), 3, 3 * unit, (events) => visit({ settings, events }));
  }
  const plainRuns = generateUpTo(budget.runs - conditionRuns, false);
  for (const stage of PLAIN_STAGES.filter((each) => !budget.isBrief || !SLOW_STAGES.includes(each)))
    stage(space, budget.conditions, visit);
  for (const optionSet of space.zeroWait) {
    enumerateCalls(optionSet, budget.calls, visit);
    enumerateControls(optionSet, space, budget.conditions, visit);
  }
  for (const optionSet of space.enumerated) {
    if (runsAnything(optionSet)) enumerateConditions(optionSet, space, budget.conditions, visit);
  }
  for (const stage of CONDITION_STAGES) stage(space, budget.conditions, visit);
  const runs = plainRuns + generateUpTo(conditionRuns, true);
  // Last, since a garbage collection discards some optimised code.
  if (!budget.isBrief) collections(space, budget.conditions, visit);
  return runs;
}

export function describeSearch(space: Space, { seed, runs, calls, events, conditions }: Budget): SearchInfo {
  const hasControls = controlMovesOf(space.features).length > 0;
  return {
    revision: REVISION,
    seed,
    runs,
    bounds: { calls, events: hasControls ? events : 0, conditions },
    optionSets: labelsOf(space.enumerated),
    restatements: labelsOf(space.restated),
  };
}
