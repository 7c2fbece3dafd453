import { eventAt, type ScheduleEvent } from '../../../spec/schedule/schedule.js';
import { CALL, controlMovesOf, type Move, upTo } from '../enumerate.js';
import { coarseGaps, fitsAnHour, HOUR } from '../space.js';
import { formsOf, varied } from '../variations.js';
import { calls } from './numbers.js';
import { modeSets, type Stage, shortStories } from './stage.js';

// Calls as users make them.

export const otherForms: Stage = (space, depth, visit) => {
  for (const { settings, unit } of modeSets(space))
    for (const story of shortStories(space, unit, depth))
      for (const form of formsOf(space))
        for (const events of varied(story, form, unit)) visit({ settings, events });
};

/** Past 256 and 512, and past 2³¹ ms for a queue whose wait is an hour. */
const LONG = 600;

function stream(moves: readonly Move[], gaps: readonly number[]): ScheduleEvent[] {
  let at = 0;
  return Array.from({ length: LONG }, (_, index) => {
    const event = (moves[index % moves.length] as Move)(at);
    at += gaps[index % gaps.length] as number;
    return event;
  });
}

export const longStreams: Stage = (space, depth, visit) => {
  for (const { settings, unit, mode } of modeSets(space).slice(0, depth > 2 ? undefined : 1)) {
    const [inside = 0, , pause = 0] = coarseGaps(unit);
    for (const gaps of [[0], [inside], [pause], [inside, pause]])
      visit({ settings, events: stream([CALL], gaps) });
    for (const control of controlMovesOf(space.features))
      visit({ settings, events: stream([CALL, CALL, control, CALL], [inside, inside, pause, pause]) });
    if (space.fixedWait === undefined && !space.isCoarse && fitsAnHour(mode)) {
      const hourly = { ...settings, wait: HOUR };
      for (const events of [...upTo([CALL], coarseGaps(HOUR), 3), stream([CALL], [0])])
        visit({ settings: hourly, events });
    }
  }
};

/** Each of these costs a garbage collection, so they are few. */
export const collections: Stage = (space, _depth, visit) => {
  const sets = modeSets(space);
  const [first] = sets;
  if (!first || space.takesValues || space.features.includes('render')) return;
  const { settings, unit } = sets.find(({ mode }) => mode.trailing) ?? first;
  const collect = eventAt('collect', 10 * unit);
  visit({ settings: first.settings, events: [CALL(0), collect] });
  const [gap = 0] = coarseGaps(unit);
  const controls = controlMovesOf(space.features.filter((feature) => feature !== 'upcomingOnly'));
  for (const rest of [[], ...controls.map((control) => [control(2 * gap)])])
    visit({ settings, events: [CALL(0), CALL(gap), ...rest, collect] });
};

/** Long enough apart that a table which drops old entries after some minutes has done so. */
const LONG_PAUSE = 10_000;

/** The state is counted after 660 calls and after 990: steady ones, ones that each run, and ones on new keys. */
export const growth: Stage = (space, depth, visit) => {
  const [first] = modeSets(space);
  if (!first || space.takesValues || space.features.includes('render')) return;
  const { settings, unit, mode } = first;
  const pause = space.isCoarse ? 3 * unit : Math.max(LONG_PAUSE, 3 * unit);
  const play = (gap: number, areKeysNew = false): void => {
    const half = 660 * gap + 10 * unit;
    const second = calls(330, half + unit, gap, areKeysNew ? 660 : undefined);
    const end = eventAt('collect', half + 330 * gap + 11 * unit);
    visit({
      settings,
      events: [...calls(660, 0, gap, areKeysNew ? 0 : undefined), eventAt('collect', half), ...second, end],
    });
  };
  // A recording stores every run, so a shallow search leaves out the stream in which each call runs.
  if (depth > 2 || mode.kind === 'queue') play(pause);
  if (mode.kind !== 'queue') play(Math.ceil(unit / 5));
  // A limiter that polls may have a timer for each key, or sweep less often than these short pauses allow for.
  if (space.features.includes('keys') && !(space.isCoarse && space.isLimiter)) play(pause, true);
};
