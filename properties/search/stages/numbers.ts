import { eventAt, type ScheduleEvent } from '../../../spec/schedule/schedule.js';
import { CALL, enumerate, upTo } from '../enumerate.js';
import { edgeGaps } from '../space.js';
import { modeSets, type Stage, shortStories } from './stage.js';

// Numbers beyond the usual ones.

/** With `firstKey`, each call is on a key of its own. */
export const calls = (count: number, from: number, gap: number, firstKey?: number): ScheduleEvent[] =>
  Array.from({ length: count }, (_, index) =>
    eventAt('call', from + index * gap, { lane: firstKey === undefined ? 0 : firstKey + index }),
  );

export const shortMaxWaits: Stage = (space, depth, visit) => {
  for (const { settings, unit } of space.features.includes('maxWait') ? modeSets(space) : []) {
    const stories = [
      ...upTo([CALL], edgeGaps(unit), depth),
      ...shortStories(space, unit, depth),
      calls(12, 0, Math.ceil(unit / 4)),
    ];
    for (const maxWait of [Math.floor(unit / 2), 0]) {
      const short = { ...settings, maxWait };
      for (const events of stories) visit({ settings: short, events });
    }
  }
};

/** Past the sizes at which a history is commonly cut or a counter wraps: 10, 16, 100, 128 and 256. */
const LARGE_LIMITS = [20, 300];

/** Restated modes too, since a switch such as `strict` makes no difference at a limit of 1. */
export const otherLimits: Stage = (space, depth, visit) => {
  if (!space.features.includes('limit')) return;
  for (const { settings, unit, mode } of [...modeSets(space), ...space.restated]) {
    // A quota's small limits are among its option sets.
    for (const limit of mode.kind === 'queue' ? [2, 3].slice(0, depth - 1) : []) {
      const limited = { ...settings, limit };
      const gaps = [1, Math.floor(unit / 2), unit - 10, unit + 1];
      for (let length = limit + 1; length <= limit + 3; length++)
        enumerate([CALL], gaps, length, 0, (events) => visit({ settings: limited, events }));
    }
    // The calls are 1 ms apart, since to an async helper two at one instant find the callback still running.
    const wait = space.fixedWait ?? 10 * unit;
    for (const limit of LARGE_LIMITS.slice(0, depth - 1).filter((each) => 2 * each < wait)) {
      const large = { ...settings, wait, limit };
      const burst = (from: number): ScheduleEvent[] => calls(limit + 2, from, 1);
      visit({ settings: large, events: [...burst(0), ...burst(wait), ...burst(4 * wait)] });
      visit({ settings: large, events: [CALL(0), ...burst(wait - limit - 2), ...burst(wait + 1)] });
    }
  }
};

/** Past tables of 10, 100 and 128 keys. */
const MANY_KEYS = 150;

/** Each key gets two calls within one wait, so that all have one waiting at once. */
export const manyKeys: Stage = (space, _depth, visit) => {
  for (const { settings, unit } of space.features.includes('keys') ? modeSets(space) : []) {
    const gap = Number(space.fixedWait === undefined);
    visit({
      settings: { ...settings, wait: space.fixedWait ?? 10 * unit },
      events: [...calls(MANY_KEYS, 0, gap, 0), ...calls(MANY_KEYS, MANY_KEYS * gap, gap, 0)],
    });
  }
};
