import type { Feature } from '../../../spec/contract.js';
import { PAUSE_AFTER_CHANGE } from '../../../spec/rules/changed-wait.js';
import type { Condition } from '../../../spec/schedule/conditions.js';
import { type Ending, eventAt, type ScheduleEvent, type Settings } from '../../../spec/schedule/schedule.js';
import { CALL, controlMovesOf, type Move, upTo } from '../enumerate.js';
import { coarseGaps } from '../space.js';
import { modeSets, type Stage, shortStories } from './stage.js';

export const ENDINGS: readonly (readonly [Feature, Ending])[] = [
  ['signal', 'abort'],
  ['render', 'unmount'],
  ['end', 'end'],
];

export const endings: Stage = (space, depth, visit) => {
  for (const [feature, ending] of ENDINGS) {
    for (const { settings, unit } of space.features.includes(feature) ? modeSets(space) : []) {
      for (const story of shortStories(space, unit, depth)) {
        for (const gap of coarseGaps(unit).slice(0, 2)) {
          const at = (story.at(-1)?.at ?? 0) + gap;
          const events = [...story, eventAt(ending, at)];
          visit({ settings, events });
          // Nothing follows an unmount or the end of a stream.
          if (ending === 'abort') visit({ settings, events: [...events, CALL(at + gap)] });
        }
      }
    }
  }
};

const RENDER: Move = (at) => eventAt('render', at);

function storiesWithRenders(
  unit: number,
  controls: readonly Move[],
  longest: number,
): (readonly ScheduleEvent[])[] {
  const gaps = coarseGaps(unit).slice(0, 2);
  return [
    ...upTo([CALL, RENDER, ...controls], gaps, 3),
    ...upTo([CALL, RENDER], gaps, longest).filter(({ length }) => length > 3),
  ].filter((events) => ['call', 'render'].every((kind) => events.some((event) => event.kind === kind)));
}

/** The wait grows or shrinks while no call, one or two wait. A call follows at once, or after a pause, or none does. */
function storiesWithNewWait(unit: number): ScheduleEvent[][] {
  const at = (tenths: number): number => 3 * unit + Math.floor((tenths * unit) / 10);
  const befores = [[], [CALL(at(0))], [CALL(at(0)), CALL(at(1))]];
  const afters = [[], [CALL(at(3))], [CALL(at(3)), CALL(at(23))], [CALL(at(10 * (PAUSE_AFTER_CHANGE + 1)))]];
  return [3 * unit, Math.ceil(unit / 3)].flatMap((newWait) =>
    befores.flatMap((before) =>
      afters.map((after) => [...before, eventAt('render', at(2), { newWait }), ...after]),
    ),
  );
}

/** The ways in which a component's life can meet a hook: renders, StrictMode, its mount, and new arguments. */
export const renders: Stage = (space, depth, visit) => {
  if (!space.features.includes('render')) return;
  const fits = (condition: Condition): boolean => !space.unfit?.includes(condition);
  const visitIf = (
    condition: Condition,
    settings: Settings,
    stories: readonly (readonly ScheduleEvent[])[],
  ): void => {
    for (const events of fits(condition) ? stories : []) visit({ settings, events });
  };
  for (const { settings, unit } of fits('rerender') ? modeSets(space) : []) {
    // A call that comes late leaves time for what the mount itself sets off.
    visitIf('strict-mode', { ...settings, strictMode: true }, [
      ...shortStories(space, unit, depth),
      [CALL(3 * unit)],
    ]);
    const stories = storiesWithRenders(unit, controlMovesOf(space.features), depth + 1);
    visitIf('rerender', settings, stories);
    visitIf('latest-callback', { ...settings, callback: 'inline' }, stories);
    visitIf('mount-call', { ...settings, callsOnMount: true }, [[CALL(0)]]);
    // The later call shows a gate that StrictMode's clean-up has left shut.
    if (fits('mount-call'))
      visitIf('strict-mode', { ...settings, callsOnMount: true, strictMode: true }, [
        [CALL(0)],
        [CALL(0), CALL(5 * unit)],
      ]);
    if (space.fixedWait === undefined) visitIf('new-wait', settings, storiesWithNewWait(unit));
  }
  // With `maxWait` too, whose timer outlives the calls and renders that follow it.
  for (const { settings, unit } of fits('new-deps') ? space.enumerated : [])
    visitIf('new-deps', { ...settings, callback: 'deps' }, storiesWithRenders(unit, [], depth + 1));
};
