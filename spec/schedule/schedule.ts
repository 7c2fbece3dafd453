export interface Options {
  readonly leading?: boolean;
  readonly trailing?: boolean;
  readonly debounceMode?: boolean;
  readonly maxWait?: number;
  readonly limit?: number;
}

/** Milliseconds, a backoff list, or whatever the target uses when it is given none. */
export type Wait = number | readonly number[] | 'default';

export interface Settings extends Options {
  readonly wait: Wait;
}

export type Action = 'call' | 'cancel' | 'flush';

/** What the callback does when it receives this call. */
export type Reaction = 'recalls' | 'cancels' | 'flushes' | 'throws';

export const ACTION_OF = { recalls: 'call', cancels: 'cancel', flushes: 'flush' } as const;

/** `first` beats timers due at the same instant; `blocked` beats all that came due since the last event. */
export type Arrival = 'normal' | 'first' | 'blocked';

export interface ScheduleEvent {
  readonly kind: Action | 'clock';
  readonly at: number;
  /** Which wrapper, or which key: 0 is `a`. */
  readonly lane: number;
  readonly arrival: Arrival;
  readonly reaction: Reaction | undefined;
  /** Milliseconds that the callback takes over this call. */
  readonly slow: number;
  readonly upcomingOnly: boolean;
  /** Milliseconds by which a `clock` event moves the wall clock. */
  readonly shift: number;
}

export interface Schedule {
  readonly settings: Settings;
  readonly events: readonly ScheduleEvent[];
}

/** The wait of enumerated schedules and probes, and the one that witnesses shrink towards. */
export const STANDARD_WAIT = 100;

/** Stands in for an unknown default wait when deciding how long to watch. */
const ASSUMED_DEFAULT_WAIT = 1000;

const NO_DETAILS: Partial<ScheduleEvent> = {};

/** All events are made here so that they share one shape, which keeps the hot loops monomorphic. */
export function eventAt(kind: ScheduleEvent['kind'], at: number, details = NO_DETAILS): ScheduleEvent {
  return {
    kind,
    at,
    lane: details.lane ?? 0,
    arrival: details.arrival ?? 'normal',
    reaction: details.reaction,
    slow: details.slow ?? 0,
    upcomingOnly: details.upcomingOnly ?? false,
    shift: details.shift ?? 0,
  };
}

export function waitsOf(wait: Wait, defaultWait = ASSUMED_DEFAULT_WAIT): readonly number[] {
  if (wait === 'default') return [defaultWait];
  return typeof wait === 'number' ? [Math.max(0, wait)] : wait;
}

/** How long to keep watching after the last event: ten windows, and one per event for a queue to empty. */
export function watchTime({ settings: { wait, maxWait = 0 }, events }: Schedule): number {
  const longest = typeof wait === 'number' ? wait : Math.max(...waitsOf(wait));
  let time = (10 + events.length) * Math.max(longest, maxWait, 10);
  // `wait || 250` turns 0 into the default, and such a call is late, not lost.
  if (longest <= 0) time += ASSUMED_DEFAULT_WAIT;
  for (const { slow, shift } of events) time += slow - Math.min(0, shift);
  return time;
}

export function laneName(lane: number): string {
  return String.fromCharCode(97 + lane);
}

/** The schedule with `scale` applied to every time and duration in it. */
export function scaled({ settings, events }: Schedule, scale: (ms: number) => number): Schedule {
  const { wait, maxWait } = settings;
  return {
    settings: {
      ...settings,
      wait: wait === 'default' ? wait : typeof wait === 'number' ? scale(wait) : wait.map(scale),
      ...(maxWait !== undefined && { maxWait: scale(maxWait) }),
    },
    events: events.map((event) =>
      eventAt(event.kind, scale(event.at), { ...event, slow: scale(event.slow), shift: scale(event.shift) }),
    ),
  };
}
