export type OwnValue = boolean | number | string;

export interface Options {
  readonly leading?: boolean;
  readonly trailing?: boolean;
  readonly debounceMode?: boolean;
  readonly maxWait?: number;
  readonly limit?: number;
  /** The most jobs that a queue may have running at once. */
  readonly concurrency?: number;
  /** Options of the target's own, by the names that its code gives them. */
  readonly own?: Readonly<Record<string, OwnValue>>;
}

export const UNSETTABLE = ['leading', 'trailing', 'maxWait'] as const;

/** Milliseconds, a backoff list, or whatever the target uses when it is given none. */
export type Wait = number | readonly number[] | 'default';

export interface Settings extends Options {
  readonly wait: Wait;
  /** Options that are passed, with the value `undefined`. */
  readonly unset?: readonly (typeof UNSETTABLE)[number][];
  /** All that wrapper b is given, where that is not what wrapper a is. */
  readonly other?: Options & { readonly wait: number };
  /** Both wrappers are given the very same options object. */
  readonly sharedOptions?: boolean;
  /** `async`: it returns a promise. `inline`: a hook gets a new one on each render. `deps`: and a new dependency list with it. */
  readonly callback?: 'async' | 'inline' | 'deps';
  readonly strictMode?: boolean;
  /** The component mounts at the first call, which an effect makes. */
  readonly callsOnMount?: boolean;
}

export type Action = 'call' | 'cancel' | 'flush';

/** Events after which a wrapper is finished: its signal aborts, its component unmounts, or its stream ends. */
export type Ending = 'abort' | 'unmount' | 'end';

/** What is done to a limiter in mid-run. `update` hands it its settings again, perhaps with another limit. */
export type Adjustment = 'pause' | 'resume' | 'update';

/** What a call passes in place of its usual five arguments. `same` repeats those of the call before. */
export const ARGUMENT_FORMS = ['none', 'undefined', 'falsy', 'one', 'same'] as const;
export type ArgumentForm = (typeof ARGUMENT_FORMS)[number];

/** What a call passes as its only argument. `earlier` repeats the call before the last, and `first` is what a hook was mounted with. */
export const ODD_VALUES = ['earlier', 'first', 'null', 'undefined', 'function'] as const;
export type OddValue = (typeof ODD_VALUES)[number];

export const EMPTY_RESULTS = ['undefined', 'null'] as const;

/** What the callback does when it receives this call. */
export type Reaction = 'recalls' | 'cancels' | 'flushes' | 'throws';

export const ACTION_OF = { recalls: 'call', cancels: 'cancel', flushes: 'flush' } as const;

/** `first` beats timers due at the same instant; `blocked` beats all that came due since the last event. */
export type Arrival = 'normal' | 'first' | 'blocked';

export interface ScheduleEvent {
  readonly kind: Action | Ending | Adjustment | 'clock' | 'render' | 'collect';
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
  readonly args: ArgumentForm | undefined;
  /** The callback's result for this call, or its reason for rejecting, is 0. */
  readonly falsy: boolean;
  /** The same, with another value than 0. */
  readonly result: (typeof EMPTY_RESULTS)[number] | undefined;
  readonly value: OddValue | undefined;
  /** Milliseconds until the callback's promise for this call settles. */
  readonly takes: number;
  readonly rejects: boolean;
  /** The wait that a `render` gives a hook from then on; 0 to keep it. */
  readonly newWait: number;
  /** The limit that an `update` sets; 0 to keep it. */
  readonly newLimit: number;
  /** How much of the limit a call asks for; 0 where it does not say, which is 1. */
  readonly weight: number;
}

export interface Schedule {
  readonly settings: Settings;
  readonly events: readonly ScheduleEvent[];
}

/** The wait of enumerated schedules and probes, and the one that witnesses shrink towards. */
export const STANDARD_WAIT = 100;

/** No generated schedule has more events, except the long streams. */
export const LONGEST_ORDINARY = 24;

/** Stands in for an unknown default wait when deciding how long to watch. */
const ASSUMED_DEFAULT_WAIT = 1000;

const PLAIN: Omit<ScheduleEvent, 'kind' | 'at'> = {
  lane: 0,
  arrival: 'normal',
  reaction: undefined,
  slow: 0,
  upcomingOnly: false,
  shift: 0,
  args: undefined,
  falsy: false,
  result: undefined,
  value: undefined,
  takes: 0,
  rejects: false,
  newWait: 0,
  newLimit: 0,
  weight: 0,
};

/** All events are made here so that they share one shape, which keeps the hot loops monomorphic. */
function eventLike(model: typeof PLAIN, kind: ScheduleEvent['kind'], at: number): ScheduleEvent {
  return {
    kind,
    // A whole number from floating-point arithmetic is boxed, and one such makes V8 box every time in every trace.
    at: Math.trunc(at),
    lane: model.lane,
    arrival: model.arrival,
    reaction: model.reaction,
    slow: model.slow,
    upcomingOnly: model.upcomingOnly,
    shift: model.shift,
    args: model.args,
    falsy: model.falsy,
    result: model.result,
    value: model.value,
    takes: model.takes,
    rejects: model.rejects,
    newWait: model.newWait,
    newLimit: model.newLimit,
    weight: model.weight,
  };
}

export function eventAt(
  kind: ScheduleEvent['kind'],
  at: number,
  details?: Partial<typeof PLAIN>,
): ScheduleEvent {
  const event = eventLike(PLAIN, kind, at);
  return details ? Object.assign(event, details) : event;
}

export const changed = (event: ScheduleEvent, details: Partial<ScheduleEvent>): ScheduleEvent =>
  Object.assign(eventLike(event, event.kind, event.at), details);

export const moved = (event: ScheduleEvent, by: number): ScheduleEvent =>
  eventLike(event, event.kind, event.at + by);

export const isCall = ({ kind }: ScheduleEvent): boolean => kind === 'call';

export const isAdjustment = (kind: ScheduleEvent['kind']): kind is Adjustment =>
  kind === 'pause' || kind === 'resume' || kind === 'update';

/** The settings of one wrapper. */
export function settingsOfLane(settings: Settings, lane: number): Settings {
  return lane === 1 && settings.other ? settings.other : settings;
}

export function waitsOf(wait: Wait, defaultWait = ASSUMED_DEFAULT_WAIT): readonly number[] {
  if (wait === 'default') return [defaultWait];
  return typeof wait === 'number' ? [Math.max(0, wait)] : wait;
}

/** How long to keep watching after the last event: ten windows, and one per event for a queue to empty. */
export function watchTime({ settings: { wait, maxWait = 0, other }, events }: Schedule): number {
  const longest = typeof wait === 'number' ? wait : Math.max(...waitsOf(wait));
  let time = (10 + events.length) * Math.max(longest, maxWait, other?.wait ?? 0, 10);
  // `wait || 250` turns 0 into the default, and such a call is late, not lost.
  if (longest <= 0) time += ASSUMED_DEFAULT_WAIT;
  for (const { slow, shift, takes, newWait } of events)
    time += slow + takes + 10 * newWait - Math.min(0, shift);
  return time;
}

export function laneName(lane: number): string {
  return lane < 26 ? String.fromCharCode(97 + lane) : `k${lane}`;
}

/** The schedule with `scale` applied to every time and duration in it. */
export function scaled({ settings, events }: Schedule, scale: (ms: number) => number): Schedule {
  const { wait, maxWait, other } = settings;
  return {
    settings: {
      ...settings,
      wait: wait === 'default' ? wait : typeof wait === 'number' ? scale(wait) : wait.map(scale),
      ...(maxWait !== undefined && { maxWait: scale(maxWait) }),
      ...(other && { other: { ...other, wait: scale(other.wait) } }),
    },
    events: events.map((event) =>
      changed(event, {
        at: scale(event.at),
        slow: scale(event.slow),
        shift: scale(event.shift),
        takes: scale(event.takes),
        newWait: scale(event.newWait),
      }),
    ),
  };
}

/** Whether a call has other arguments, or gets another result, than the usual ones. */
export const hasForm = ({ args, falsy, result }: ScheduleEvent): boolean =>
  args !== undefined || falsy || result !== undefined;

export const withoutForm = (event: ScheduleEvent): ScheduleEvent =>
  changed(event, { args: undefined, falsy: false, result: undefined });

export const withoutForms = ({ settings, events }: Schedule): Schedule => ({
  settings,
  events: events.map((event) => (hasForm(event) ? withoutForm(event) : event)),
});
