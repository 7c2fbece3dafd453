import type { Schedule } from '../../spec/schedule/schedule.js';
import type { SearchInfo } from '../results.js';
import type { Budget } from './budget.js';
import { CALL, controlsOf, enumerate, isCall } from './enumerate.js';
import { generate } from './generate.js';
import { edgeGaps, labelsOf, type OptionSet, type Space } from './space.js';
import { variationsOf } from './variations.js';

type Visit = (schedule: Schedule) => void;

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

function enumerateControls({ settings, unit }: OptionSet, space: Space, longest: number, visit: Visit): void {
  const controls = controlsOf(space.features);
  for (let length = 1; length <= longest && controls.length > 0; length++) {
    enumerate([CALL, ...controls], edgeGaps(unit), length, 0, (events) => {
      if (!events.every(isCall)) visit({ settings, events });
    });
  }
}

export function enumerateConditions(
  { settings, unit }: OptionSet,
  space: Space,
  longest: number,
  visit: Visit,
  gaps = edgeGaps(unit),
): void {
  const variations = variationsOf(space.features).flat();
  for (let length = 1; length <= longest; length++) {
    enumerate([CALL, ...controlsOf(space.features)], gaps, length, 0, (plain) => {
      if (plain[0]?.kind !== 'call') return;
      for (const { apply } of variations) {
        for (let index = 0; index < length; index++) {
          const events = apply(plain, index, unit);
          if (events) visit({ settings, events });
        }
      }
    });
  }
}

/** Visits every schedule of a search. All plain ones come first: what fails there is not blamed on a condition. */
export function search(space: Space, budget: Budget, visit: Visit): void {
  const conditionRuns = Math.floor(budget.runs / 2);
  for (const optionSet of space.enumerated) enumerateCalls(optionSet, budget.calls, visit);
  for (const optionSet of space.enumerated) enumerateControls(optionSet, space, budget.events, visit);
  generate(space, budget.seed, budget.runs - conditionRuns, false, visit);
  for (const optionSet of space.zeroWait) {
    enumerateCalls(optionSet, budget.calls, visit);
    enumerateControls(optionSet, space, budget.conditions, visit);
  }
  for (const optionSet of space.enumerated) {
    if (optionSet.mode.leading || optionSet.mode.trailing)
      enumerateConditions(optionSet, space, budget.conditions, visit);
  }
  generate(space, budget.seed, conditionRuns, true, visit);
}

export function describeSearch(space: Space, { seed, runs, calls, events, conditions }: Budget): SearchInfo {
  const hasControls = controlsOf(space.features).length > 0;
  return {
    seed,
    runs,
    bounds: { calls, events: hasControls ? events : 0, conditions },
    optionSets: labelsOf(space),
  };
}
