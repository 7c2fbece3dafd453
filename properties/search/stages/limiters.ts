import { LIMITS } from '../../../spec/limits.js';
import { PAUSE_AFTER_UPDATE } from '../../../spec/rules/changed-limit.js';
import { changed, eventAt, type ScheduleEvent, type Settings } from '../../../spec/schedule/schedule.js';
import { CALL, enumerate, type Move, upTo } from '../enumerate.js';
import type { Space } from '../space.js';
import { variationsOf, varied } from '../variations.js';
import { calls } from './numbers.js';
import { modeSets, type Stage } from './stage.js';

// What callers of rate limiters and job queues vary.

interface Limited {
  readonly settings: Settings;
  readonly unit: number;
  readonly limit: number;
}

/** Each mode at these limits, or at the one that is built in. None for a helper that counts nothing. */
function atLimits(space: Space, limits: readonly number[]): Limited[] {
  const { fixedLimit, features } = space;
  return modeSets(space).flatMap(({ settings, unit }) => {
    if (fixedLimit) return { settings, unit, limit: fixedLimit };
    return features.includes('limit')
      ? limits.map((limit) => ({ settings: { ...settings, limit }, unit, limit }))
      : [];
  });
}

/** The same, or at a limit of 1 for a queue that only spaces its jobs. */
function queuesAt(space: Space, limit: number): Limited[] {
  const limited = atLimits(space, [limit]);
  return limited.length > 0
    ? limited
    : modeSets(space).map(({ settings, unit }) => ({ settings, unit, limit: 1 }));
}

const fitting = (events: ScheduleEvent[]): ScheduleEvent[] => events.slice(0, LIMITS.events);

/** Bursts around the size of the limit, steady calls for some windows, and a backlog of many. */
export const bursts: Stage = (space, depth, visit) => {
  for (const { settings, unit, limit } of atLimits(space, depth > 2 ? [2, 3] : [2])) {
    const gaps = [0.3, 0.9, 1, 1.01, 2.5].map((waits) => Math.ceil(waits * unit));
    const sizes = [1, limit, limit + 1].map(
      (size): Move =>
        (at) =>
          eventAt('call', at, { weight: size }),
    );
    const length = limit > 10 || space.isCoarse ? 2 : depth;
    for (const start of depth > 2 ? [0, Math.floor(unit / 2)] : [0])
      enumerate(sizes, gaps, length, start, (events) =>
        visit({ settings, events: events.flatMap(({ at, weight }) => calls(weight, at, 0)) }),
      );
    for (const perWait of [limit + 1, 2 * limit + 1])
      visit({ settings, events: fitting(calls(4 * perWait, 0, Math.ceil(unit / perWait))) });
    const backlog = calls(Math.min(12 * limit + 1, 500), 0, 0);
    for (const waits of [5.5, 12.5, 30])
      visit({ settings, events: [...backlog, ...calls(limit + 1, waits * unit, 0)] });
  }
};

/** Jobs that fail, take long or call again, and timers that are late, while a second call may pass and more wait. */
export const conditionsAboveOne: Stage = (space, depth, visit) => {
  for (const { settings, unit, limit } of depth > 2 ? atLimits(space, [2]) : []) {
    if (limit > 10) continue;
    const stories = [0, 1, Math.ceil(unit / 4)].map((gap) => calls(2 * limit + 1, 0, gap));
    for (const story of [...stories, [...calls(limit, 0, 0), ...calls(limit + 1, 3 * unit, 1)]])
      for (const variation of variationsOf(space).flat())
        for (const events of varied(story, variation, unit)) visit({ settings, events });
  }
};

export const cappedConcurrency: Stage = (space, depth, visit) => {
  for (const { settings, unit } of space.features.includes('concurrency') ? queuesAt(space, 3) : []) {
    const jobs = [
      {},
      { takes: Math.ceil(unit / 2) },
      { takes: 3 * unit },
      { takes: 2 * unit, rejects: true },
    ];
    const moves = jobs.map(
      (details): Move =>
        (at) =>
          eventAt('call', at, details),
    );
    for (const concurrency of [1, 2]) {
      const capped = { ...settings, concurrency };
      for (const events of upTo(moves, [0, unit + 1], depth)) visit({ settings: capped, events });
      for (const move of moves) visit({ settings: capped, events: calls(8, 0, 0).map(({ at }) => move(at)) });
    }
  }
};

export const weights: Stage = (space, depth, visit) => {
  for (const { settings, unit } of space.features.includes('weight') ? atLimits(space, [3]) : []) {
    const moves = [2, 3].map(
      (weight): Move =>
        (at) =>
          changed(CALL(at), { weight }),
    );
    for (const events of upTo([CALL, ...moves], [0, Math.ceil(unit / 2), unit + 1], depth))
      visit({ settings, events });
  }
};

const inOrder = (...events: ScheduleEvent[]): ScheduleEvent[] =>
  events.sort((one, other) => one.at - other.at);

/** A pause within a window or over several, while calls wait and while more come. */
export const pauses: Stage = (space, _depth, visit) => {
  for (const { settings, unit, limit } of space.features.includes('pause') ? queuesAt(space, 2) : []) {
    const at = (tenths: number): number => Math.ceil((tenths * unit) / 10);
    for (const before of [0, 1, limit + 1, 3 * limit])
      for (const during of [0, limit + 1])
        for (const end of [4, 12, 35])
          for (const after of [0, limit + 1])
            visit({
              settings,
              events: inOrder(
                ...calls(before, 0, 0),
                eventAt('pause', at(2)),
                ...calls(during, at(3), 0),
                eventAt('resume', at(end)),
                ...calls(after, at(end + 1), 0),
              ),
            });
  }
};

/** The same limit again, a lower and a higher one, with and without a backlog. */
export const updates: Stage = (space, _depth, visit) => {
  for (const { settings, unit } of space.features.includes('update') ? atLimits(space, [2]) : [])
    for (const newLimit of [0, 1, 3])
      for (const before of [0, 2, 5])
        for (const waits of [0.5, 8 + PAUSE_AFTER_UPDATE])
          visit({
            settings,
            events: [
              ...calls(before, 0, 0),
              eventAt('update', Math.ceil(unit / 5), { newLimit }),
              ...calls(4, Math.ceil(waits * unit), 0),
            ],
          });
};
