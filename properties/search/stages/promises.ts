import type { Settings } from '../../../spec/schedule/schedule.js';
import { CALL, upTo } from '../enumerate.js';
import { edgeGaps } from '../space.js';
import { variationsFor, varied } from '../variations.js';
import { modeSets, type Stage, shortStories } from './stage.js';

export const asyncCallbacks: Stage = (space, depth, visit) => {
  for (const { settings, unit } of space.isAsync ? modeSets(space) : []) {
    const promising: Settings = { ...settings, callback: 'async' };
    for (const events of [...upTo([CALL], edgeGaps(unit), depth), ...shortStories(space, unit, depth)])
      visit({ settings: promising, events });
  }
};

/** One event deeper than the other conditions: the first call only sets the callback going. */
export const callbacksInFlight: Stage = (space, depth, visit) => {
  const variations = variationsFor('in-flight', space);
  for (const { settings, unit } of variations.length > 0 ? modeSets(space) : [])
    for (const story of shortStories(space, unit, depth + 1))
      for (const variation of variations)
        for (const events of varied(story, variation, unit)) visit({ settings, events });
};
