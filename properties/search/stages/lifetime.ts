import type { Feature } from '../../../spec/contract.js';
import { type Ending, eventAt, type Settings } from '../../../spec/schedule/schedule.js';
import { CALL, controlsOf, type Move, upTo } from '../enumerate.js';
import { coarseGaps } from '../space.js';
import { modeSets, type Stage, shortStories } from './stage.js';

const ENDINGS: readonly (readonly [Feature, Ending])[] = [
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

export const renders: Stage = (space, depth, visit) => {
  if (!space.features.includes('render') || space.unfit?.includes('rerender')) return;
  for (const { settings, unit } of modeSets(space)) {
    const strict: Settings = { ...settings, strictMode: true };
    const inline: Settings = { ...settings, callback: 'inline' };
    if (!space.unfit?.includes('strict-mode'))
      for (const events of shortStories(space, unit, depth)) visit({ settings: strict, events });
    const gaps = coarseGaps(unit).slice(0, 2);
    const stories = [
      ...upTo([CALL, RENDER, ...controlsOf(space.features)], gaps, 3),
      ...upTo([CALL, RENDER], gaps, depth + 1).filter(({ length }) => length > 3),
    ];
    for (const events of stories) {
      if (!['call', 'render'].every((kind) => events.some((event) => event.kind === kind))) continue;
      visit({ settings, events });
      if (!space.unfit?.includes('latest-callback')) visit({ settings: inline, events });
    }
  }
};
