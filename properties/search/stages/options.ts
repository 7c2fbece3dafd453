import { eventAt, type Settings, UNSETTABLE } from '../../../spec/schedule/schedule.js';
import { CALL, type Move, upTo } from '../enumerate.js';
import { coarseGaps, edgeGaps } from '../space.js';
import { variationsOf, varied } from '../variations.js';
import { modeSets, type Stage, shortStories } from './stage.js';

// Options as users spell them.

export const restatedOptions: Stage = (space, depth, visit) => {
  for (const { settings, unit } of space.restated) {
    const calls = upTo([CALL], depth > 2 ? edgeGaps(unit) : coarseGaps(unit), 3);
    for (const events of [...calls, ...shortStories(space, unit, depth)]) visit({ settings, events });
  }
};

export const undefinedOptions: Stage = (space, depth, visit) => {
  for (const { settings, unit } of modeSets(space)) {
    const steady = Array.from({ length: 8 }, (_, index) => CALL(index * Math.floor(unit / 2)));
    for (const name of UNSETTABLE.filter(
      (each) => space.features.includes(each) && settings[each] === undefined,
    )) {
      const unset: Settings = { ...settings, unset: [name] };
      for (const events of [...upTo([CALL], coarseGaps(unit), depth), steady])
        visit({ settings: unset, events });
    }
  }
};

export const noWait: Stage = (space, _depth, visit) => {
  const [first] = modeSets(space);
  if (!first || space.fixedWait !== undefined || space.unfit?.includes('no-wait')) return;
  const settings: Settings = { ...first.settings, wait: 'default' };
  for (const events of upTo([CALL], [10], 2)) visit({ settings, events });
};

const CALL_B: Move = (at) => eventAt('call', at, { lane: 1 });

export const unequalWrappers: Stage = (space, depth, visit) => {
  const [first, ...others] = modeSets(space);
  if (!first || space.unfit?.includes('isolation')) return;
  const { settings: plain, unit } = first;
  const asOther = (settings: Settings, wait = unit): Settings['other'] => ({ ...settings, wait });
  const spelt = [first, ...space.restated.filter(({ mode }) => !mode.isOpaque).slice(0, 1), ...others];
  const pairs: Settings[] = [
    ...(space.fixedWait === undefined
      ? [
          { ...plain, other: asOther(plain, 2 * unit) },
          { ...plain, wait: 2 * unit, other: asOther(plain) },
        ]
      : []),
    ...others.flatMap(({ settings }) => [
      { ...settings, other: asOther(plain) },
      { ...plain, other: asOther(settings) },
    ]),
    ...spelt.map(({ settings }) => ({ ...settings, sharedOptions: true })),
  ];
  for (const settings of pairs)
    for (const events of upTo([CALL, CALL_B], coarseGaps(unit), depth)) visit({ settings, events });
};

/** Keys that share one timer or one queue may lose each other's calls when a callback throws or takes long. */
export const twoWrappersUnderConditions: Stage = (space, depth, visit) => {
  for (const { settings, unit } of space.unfit?.includes('isolation') || depth < 3 ? [] : modeSets(space))
    for (const gap of [0, Math.floor(unit / 2), unit + Math.floor(unit / 5)])
      for (const variation of variationsOf(space).flat())
        for (const events of varied([CALL(0), CALL_B(gap)], variation, unit)) visit({ settings, events });
};
