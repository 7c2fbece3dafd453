import type { Schedule, ScheduleEvent } from '../../../spec/schedule/schedule.js';
import { CALL, controlMovesOf, upTo } from '../enumerate.js';
import { coarseGaps, type OptionSet, type Space } from '../space.js';

export type Visit = (schedule: Schedule) => void;

/** Varies one thing besides time, on schedules of up to about `depth` events. */
export type Stage = (space: Space, depth: number, visit: Visit) => void;

export const runsAnything = ({ mode }: OptionSet): boolean => mode.leading || mode.trailing;

/** One option set for each mode that runs anything. */
export const modeSets = ({ enumerated }: Space): OptionSet[] =>
  enumerated.filter(
    (each, index) => runsAnything(each) && enumerated.findIndex(({ mode }) => mode === each.mode) === index,
  );

/** Calls, cancels and flushes on a few gaps, each sequence starting with a call. */
export function shortStories({ features }: Space, unit: number, depth: number): ScheduleEvent[][] {
  return upTo([CALL, ...controlMovesOf(features)], coarseGaps(unit), depth, [CALL]);
}
