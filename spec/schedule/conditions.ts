import { eventAt, type Schedule, type ScheduleEvent, STANDARD_WAIT } from './schedule.js';

/** A special condition is named after the rule that answers for it. */
export type Condition =
  'isolation' | 'zero-wait' | 'reentrancy' | 'exceptions' | 'late-timers' | 'clock-jump';

export function conditionOfEvent(event: ScheduleEvent): Condition | undefined {
  if (event.lane !== 0) return 'isolation';
  if (event.kind === 'clock') return 'clock-jump';
  if (event.arrival !== 'normal' || event.slow > 0) return 'late-timers';
  if (event.reaction === undefined) return undefined;
  return event.reaction === 'throws' ? 'exceptions' : 'reentrancy';
}

/** The search never mixes conditions, so that each violation has one rule to answer for it. */
export function conditionOf({ settings, events }: Schedule): Condition | undefined {
  if (typeof settings.wait === 'number' && settings.wait <= 0) return 'zero-wait';
  for (const event of events) {
    const condition = conditionOfEvent(event);
    if (condition) return condition;
  }
  return undefined;
}

export function withoutConditions({ settings, events }: Schedule): Schedule {
  return {
    settings: settings.wait === 0 ? { ...settings, wait: STANDARD_WAIT } : settings,
    events: events.filter(({ kind }) => kind !== 'clock').map(withoutCondition),
  };
}

export function withoutCondition(event: ScheduleEvent): ScheduleEvent {
  return eventAt(event.kind, event.at, { upcomingOnly: event.upcomingOnly, shift: event.shift });
}
