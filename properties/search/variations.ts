import type { Feature } from '../../spec/contract.js';
import { eventAt, type ScheduleEvent } from '../../spec/schedule/schedule.js';

/** Puts one special condition on the event at `index`. Undefined where that would change nothing. */
export interface Variation {
  readonly needs?: Feature;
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
    return events.with(
      index,
      eventAt(event.kind, event.at, { upcomingOnly: event.upcomingOnly, ...details(wait) }),
    );
  };
}

const onCall = (event: ScheduleEvent): boolean => event.kind === 'call';
const afterGap = (event: ScheduleEvent, previous: ScheduleEvent | undefined): boolean =>
  previous !== undefined && event.at > previous.at;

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

/** Those in one group share a condition, so they may be mixed in a schedule. */
const GROUPS: readonly (readonly Variation[])[] = [
  [
    {
      apply: changing(
        (_event, previous) => previous !== undefined,
        () => ({ lane: 1 }),
      ),
    },
  ],
  [
    { apply: changing(onCall, () => ({ reaction: 'recalls' })) },
    { needs: 'cancel', apply: changing(onCall, () => ({ reaction: 'cancels' })) },
    { needs: 'flush', apply: changing(onCall, () => ({ reaction: 'flushes' })) },
  ],
  [{ apply: changing(onCall, () => ({ reaction: 'throws' })) }],
  [
    { apply: changing(afterGap, () => ({ arrival: 'blocked' })) },
    { apply: changing(afterGap, () => ({ arrival: 'first' })) },
    { apply: changing(onCall, (wait) => ({ slow: Math.ceil(wait / 2) })) },
    { apply: changing(onCall, (wait) => ({ slow: Math.ceil(1.5 * wait) })) },
  ],
  [jump(-1), jump(1)],
];

export function variationsOf(features: readonly Feature[]): Variation[][] {
  return GROUPS.map((group) => group.filter(({ needs }) => needs === undefined || features.includes(needs)));
}
