import { array, integer, nat } from 'fast-check';
import { LONGEST_ORDINARY, type Schedule, type ScheduleEvent } from '../../spec/schedule/schedule.js';
import { keepShapeOf } from '../../spec/shapes.js';
import { draws } from './draws.js';
import { CALL, controlMovesOf, type Move } from './enumerate.js';
import { edgeGaps, type OptionSet, type Space } from './space.js';
import { formsOf, type Variation, variationsOf } from './variations.js';

const HEADER = 4;
const SHORTEST = 3;
/** Samples are drawn in batches, so that memory does not grow with the number of runs. */
const BATCH = 500;

/** Several choices out of one random number: fast-check's cost is per number drawn. */
class Choices {
  private rest: number;

  constructor(drawn: number) {
    this.rest = drawn | 0;
  }

  below(count: number): number {
    const choice = this.rest % count;
    this.rest = (this.rest / count) | 0;
    return choice;
  }

  of<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }
}

keepShapeOf(new Choices(0));

/** The gap before the next event, given the time so far. */
type Rhythm = (choices: Choices, at: number) => number;

const RHYTHMS: readonly ((wait: number, header: Choices) => Rhythm)[] = [
  (wait) => {
    const gaps = edgeGaps(wait);
    return (choices) => choices.of(gaps);
  },
  // A steady stream with the odd pause.
  (wait, header) => {
    const gap = 1 + header.below(wait);
    return (choices) => (choices.below(12) === 0 ? choices.below(3 * wait) : gap);
  },
  (wait) => (choices) => choices.below(Math.ceil(wait * (choices.below(4) === 0 ? 3.5 : 1.2))),
  // Around multiples of the wait, where trailing runs fall.
  (wait) => (choices, at) =>
    choices.below(2) === 0 ? choices.below(wait) : wait - (at % wait) + choices.below(3) - 1,
];

function vary(
  events: ScheduleEvent[],
  group: readonly Variation[],
  wait: number,
  numbers: readonly number[],
  turn = 0,
): ScheduleEvent[] {
  let varied = events;
  const forced = ((numbers[0] as number) >>> (8 * turn)) % events.length;
  for (let index = events.length - 1; index >= 0; index--) {
    // The high bits: the low ones have chosen the gap and the move.
    const choices = new Choices((numbers[HEADER + index + turn] ?? 0) >>> 22);
    const variation = choices.of(group);
    if (index === forced || (!variation.isSingle && choices.below(3) === 0)) {
      varied = variation.apply(varied, index, wait) ?? varied;
    }
  }
  return varied;
}

interface Palette {
  readonly optionSets: readonly OptionSet[];
  readonly controls: readonly Move[];
  readonly groups: readonly (readonly Variation[])[];
  readonly forms: readonly Variation[];
}

function decode(numbers: readonly number[], { optionSets, controls, groups, forms }: Palette): Schedule {
  const [, optionSetNumber = 0, styleNumber = 0, rhythmNumber = 0] = numbers;
  const { settings, unit } = new Choices(optionSetNumber).of(optionSets);
  const style = new Choices(styleNumber);
  const rhythm = style.of(RHYTHMS)(unit, new Choices(rhythmNumber));
  const hasControls = style.below(2) === 0 && controls.length > 0;
  let at = style.below(3) === 0 ? style.below(3 * unit) : 0;
  const events: ScheduleEvent[] = [];
  for (let index = HEADER; index < numbers.length; index++) {
    const choices = new Choices(numbers[index] as number);
    const move = choices.below(5) === 0 && hasControls ? choices.of(controls) : CALL;
    if (events.length > 0) at += rhythm(choices, at);
    events.push(move(at));
  }
  const choices = new Choices((numbers[0] as number) >>> 16);
  if (groups.length === 0) {
    return {
      settings,
      events: choices.below(5) === 0 && forms.length > 0 ? vary(events, forms, unit, numbers) : events,
    };
  }
  const [first, second] = [choices.of(groups), choices.of(groups)];
  const once = vary(events, first, unit, numbers);
  return {
    settings,
    events: second !== first && choices.below(4) === 0 ? vary(once, second, unit, numbers, 1) : once,
  };
}

/** Visits `count` schedules, longer than the enumerated ones and at varied waits, or fewer if `isEnough`. Returns how many. */
export function generate(
  space: Space,
  seed: number,
  count: number,
  withConditions: boolean,
  visit: (schedule: Schedule) => void,
  isEnough?: (played: number) => boolean,
): number {
  const palette: Palette = {
    optionSets: space.generated,
    controls: controlMovesOf(space.features),
    groups: withConditions ? variationsOf(space) : [],
    forms: formsOf(space),
  };
  if (palette.optionSets.length === 0) return 0;
  const numbers = array(nat(), {
    minLength: HEADER + SHORTEST,
    maxLength: HEADER + LONGEST_ORDINARY - 2,
    size: 'max',
  });
  const batchSeeds = draws(integer(), seed, 2 * Math.ceil(count / BATCH));
  let played = 0;
  for (let batch = 0; played < count; batch++) {
    const batchSeed = batchSeeds[2 * batch + Number(withConditions)] as number;
    for (const drawn of draws(numbers, batchSeed, Math.min(BATCH, count - played))) {
      visit(decode(drawn, palette));
      played++;
      if (isEnough?.(played)) return played;
    }
  }
  return played;
}
