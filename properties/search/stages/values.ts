import { changed, EMPTY_RESULTS, isCall } from '../../../spec/schedule/schedule.js';
import { CALL, enumerate, upTo } from '../enumerate.js';
import { coarseGaps } from '../space.js';
import { modeSets, type Stage, shortStories } from './stage.js';

/** Each on one call of a short burst, which also starts late, since a hook's mount may open a window. */
export const oddValues: Stage = (space, depth, visit) => {
  for (const { settings, unit } of modeSets(space).filter(({ mode }) => mode.trailing)) {
    const stories = upTo([CALL], coarseGaps(unit), 3);
    const [inside = 0, , pause = 0] = coarseGaps(unit);
    for (let length = 2; length <= depth + 1; length++)
      enumerate([CALL], [inside, pause], length, pause, (events) => stories.push(events));
    for (const value of space.oddValues ?? [])
      for (const story of stories)
        for (const [index, event] of story.entries()) {
          const needsCallsBefore = { earlier: 2, first: 1 }[value as string] ?? 0;
          if (index >= Math.max(needsCallsBefore, story.length - 2))
            visit({ settings, events: story.with(index, changed(event, { value })) });
        }
  }
};

/** A result of `undefined` or `null`, or such a reason for rejecting, among ordinary ones. */
export const emptyResults: Stage = (space, depth, visit) => {
  for (const { settings, unit } of space.takesValues
    ? []
    : modeSets(space).slice(0, depth > 2 ? undefined : 1))
    for (const story of shortStories(space, unit, 3).filter(
      (events) => events.length <= depth || events.every(isCall),
    ))
      for (const [index, event] of story.entries())
        for (const result of event.kind === 'call' ? EMPTY_RESULTS : [])
          for (const rejects of space.isAsync ? [false, true] : [false])
            visit({ settings, events: story.with(index, changed(event, { result, rejects })) });
};
