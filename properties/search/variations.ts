import type { Condition } from '../../spec/schedule/conditions.js';
import { ARGUMENT_FORMS, changed, eventAt, type ScheduleEvent } from '../../spec/schedule/schedule.js';
import type { Space } from './space.js';

/** Puts one special condition, or another form of call, on the event at `index`. Undefined where that would change nothing. */
export interface Variation {
  readonly fits?: (space: Space) => boolean;
  /** At most once per schedule: two clock jumps could undo each other. */
  readonly isSingle?: true;
  readonly apply: (
    events: readonly ScheduleEvent[],
    index: number,
    wait: number,
  ) => ScheduleEvent[] | undefined;
}

function changing(
  fits: (event: ScheduleEvent, previous: ScheduleEvent | undefined, count: number) => boolean,
  details: (wait: number) => Partial<ScheduleEvent>,
): Variation['apply'] {
  return (events, index, wait) => {
    const event = events[index] as ScheduleEvent;
    if (!fits(event, index > 0 ? events[index - 1] : undefined, events.length)) return undefined;
    return events.with(index, changed(event, details(wait)));
  };
}

const onCall = (event: ScheduleEvent): boolean => event.kind === 'call';
const afterGap = (event: ScheduleEvent, previous: ScheduleEvent | undefined): boolean =>
  previous !== undefined && event.at > previous.at && event.kind !== 'clock';

/** Far enough that waiting for the clock to catch up cannot pass for a slow timer. */
const JUMP_IN_WAITS = 50;

function jump(direction: number): Variation {
  return {
    isSingle: true,
    apply(events, index, wait) {
      const { at } = events[index] as ScheduleEvent;
      const next = events[index + 1]?.at ?? at + Math.floor(wait / 5);
      const shift = direction * JUMP_IN_WAITS * wait;
      return events.toSpliced(index + 1, 0, eventAt('clock', Math.floor((at + next) / 2), { shift }));
    },
  };
}

const isAsync = (space: Space): boolean => space.isAsync === true;

const BY_CONDITION: Partial<Record<Condition, readonly Variation[]>> = {
  isolation: [
    {
      apply: changing(
        (event, previous) => previous !== undefined && event.kind !== 'clock',
        () => ({ lane: 1 }),
      ),
    },
  ],
  reentrancy: [
    { apply: changing(onCall, () => ({ reaction: 'recalls' })) },
    {
      fits: ({ features }) => features.includes('cancel'),
      apply: changing(onCall, () => ({ reaction: 'cancels' })),
    },
    {
      fits: ({ features, defersFlush }) => features.includes('flush') && !defersFlush,
      apply: changing(onCall, () => ({ reaction: 'flushes' })),
    },
  ],
  exceptions: [{ apply: changing(onCall, () => ({ reaction: 'throws' })) }],
  'late-timers': [
    { apply: changing(afterGap, () => ({ arrival: 'blocked' })) },
    { apply: changing(afterGap, () => ({ arrival: 'first' })) },
    { apply: changing(onCall, (wait) => ({ slow: Math.ceil(wait / 2) })) },
    { apply: changing(onCall, (wait) => ({ slow: Math.ceil(1.5 * wait) })) },
  ],
  'clock-jump': [jump(-1), jump(1)],
  'in-flight': [
    { fits: isAsync, apply: changing(onCall, (wait) => ({ takes: Math.ceil(wait / 2) })) },
    { fits: isAsync, apply: changing(onCall, (wait) => ({ takes: 3 * wait })) },
  ],
  rejection: [
    { fits: isAsync, apply: changing(onCall, () => ({ rejects: true })) },
    { fits: isAsync, apply: changing(onCall, () => ({ rejects: true, falsy: true })) },
  ],
};

const fitting = (variations: readonly Variation[], space: Space): Variation[] =>
  variations.filter(({ fits }) => fits?.(space) ?? true);

export function variationsFor(condition: Condition, space: Space): Variation[] {
  return space.unfit?.includes(condition) ? [] : fitting(BY_CONDITION[condition] ?? [], space);
}

/** One group for each condition. */
export function variationsOf(space: Space): Variation[][] {
  return (Object.keys(BY_CONDITION) as Condition[])
    .map((condition) => variationsFor(condition, space))
    .filter(({ length }) => length > 0);
}

const FORMS: readonly Variation[] = [
  ...ARGUMENT_FORMS.map(
    (args): Variation => ({
      fits: ({ takesValues, hasFixedArity }) => !takesValues && !hasFixedArity,
      apply: changing(
        (event, previous) => onCall(event) && (args !== 'same' || previous !== undefined),
        () => ({ args }),
      ),
    }),
  ),
  // Twice would be the same value again, which a hook cannot see.
  {
    fits: ({ takesValues }) => takesValues === true,
    isSingle: true,
    apply: changing(onCall, () => ({ args: 'falsy' })),
  },
  { fits: ({ takesValues }) => !takesValues, apply: changing(onCall, () => ({ falsy: true })) },
];

/** Other arguments and results than the usual ones. They are no condition: every rule holds. */
export const formsOf = (space: Space): Variation[] => fitting(FORMS, space);

/** The events with the variation on each of them in turn, and then on all. */
export function* varied(
  events: readonly ScheduleEvent[],
  { apply, isSingle }: Variation,
  wait: number,
): Generator<ScheduleEvent[]> {
  let count = 0;
  for (let index = 0; index < events.length; index++) {
    const one = apply(events, index, wait);
    if (one) count++;
    if (one) yield one;
  }
  if (count > 1 && !isSingle)
    yield events.reduce((all, _, index) => apply(all, index, wait) ?? all, [...events]);
}
