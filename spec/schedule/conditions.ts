import {
  changed,
  isAdjustment,
  type Schedule,
  type ScheduleEvent,
  type Settings,
  STANDARD_WAIT,
} from './schedule.js';

/** How to tell a condition in a schedule, and how to take it out. */
interface Marks {
  readonly inSettings?: (settings: Settings) => boolean;
  readonly settingsWithout?: (settings: Settings) => Settings;
  readonly inEvent?: (event: ScheduleEvent) => boolean;
  /** Undefined if the event is nothing but the condition. */
  readonly eventWithout?: (event: ScheduleEvent) => ScheduleEvent | undefined;
}

const isRender = ({ kind }: ScheduleEvent): boolean => kind === 'render';
const withoutRender = (event: ScheduleEvent): ScheduleEvent | undefined =>
  isRender(event) ? undefined : event;
const isPauseOrResume = ({ kind }: ScheduleEvent): boolean => kind === 'pause' || kind === 'resume';
const withStandardWait = (settings: Settings): Settings => ({ ...settings, wait: STANDARD_WAIT });
const withAsyncCallback = (settings: Settings): Settings => ({ ...settings, callback: 'async' });

/** Where a schedule has two, the later one answers for a violation: those of MUST rules come first. */
const MARKS = {
  isolation: {
    inSettings: ({ other, sharedOptions }) => other !== undefined || sharedOptions === true,
    settingsWithout: ({ other, sharedOptions, ...rest }) => rest,
    inEvent: ({ lane }) => lane !== 0,
    eventWithout: (event) => changed(event, { lane: 0 }),
  },
  'odd-value': {
    inEvent: ({ value }) => value !== undefined,
    eventWithout: (event) => changed(event, { value: undefined }),
  },
  rerender: { inEvent: isRender, eventWithout: withoutRender },
  'strict-mode': {
    inSettings: ({ strictMode }) => strictMode === true,
    settingsWithout: ({ strictMode, ...rest }) => rest,
  },
  'latest-callback': {
    inSettings: ({ callback }) => callback === 'inline',
    settingsWithout: ({ callback, ...rest }) => rest,
    eventWithout: withoutRender,
  },
  'new-deps': {
    inSettings: ({ callback }) => callback === 'deps',
    settingsWithout: ({ callback, ...rest }) => rest,
    eventWithout: withoutRender,
  },
  'mount-call': {
    inSettings: ({ callsOnMount, strictMode }) => callsOnMount === true && strictMode !== true,
    settingsWithout: ({ callsOnMount, ...rest }) => rest,
  },
  'new-wait': { inEvent: ({ newWait }) => newWait > 0, eventWithout: withoutRender },
  paused: { inEvent: isPauseOrResume, eventWithout: (event) => (isPauseOrResume(event) ? undefined : event) },
  'new-limit': {
    inEvent: ({ kind }) => kind === 'update',
    eventWithout: (event) => (event.kind === 'update' ? undefined : event),
  },
  'zero-wait': {
    inSettings: ({ wait }) => typeof wait === 'number' && wait <= 0,
    settingsWithout: withStandardWait,
  },
  'no-wait': { inSettings: ({ wait }) => wait === 'default', settingsWithout: withStandardWait },
  'undefined-option': {
    inSettings: ({ unset }) => unset !== undefined,
    settingsWithout: ({ unset, ...rest }) => rest,
  },
  'short-max-wait': {
    inSettings: ({ wait, maxWait }) => typeof wait === 'number' && maxWait !== undefined && maxWait < wait,
    settingsWithout: (settings) => ({ ...settings, maxWait: Number(settings.wait) }),
  },
  'in-flight': {
    settingsWithout: withAsyncCallback,
    inEvent: ({ takes }) => takes > 0,
    eventWithout: (event) => changed(event, { takes: 0 }),
  },
  reentrancy: {
    inEvent: ({ reaction }) => reaction !== undefined && reaction !== 'throws',
    eventWithout: (event) => (event.reaction === 'throws' ? event : changed(event, { reaction: undefined })),
  },
  rejection: {
    settingsWithout: withAsyncCallback,
    inEvent: ({ rejects }) => rejects,
    eventWithout: (event) => changed(event, { rejects: false }),
  },
  exceptions: {
    inEvent: ({ reaction }) => reaction === 'throws',
    eventWithout: (event) => (event.reaction === 'throws' ? changed(event, { reaction: undefined }) : event),
  },
  'late-timers': {
    inEvent: ({ arrival, slow }) => arrival !== 'normal' || slow > 0,
    eventWithout: (event) => changed(event, { arrival: 'normal', slow: 0 }),
  },
  'clock-jump': {
    inEvent: ({ kind }) => kind === 'clock',
    eventWithout: (event) => (event.kind === 'clock' ? undefined : event),
  },
} as const satisfies Record<string, Marks>;

/** A circumstance beyond plain calls. */
export type Condition = keyof typeof MARKS;

const ALL = Object.entries(MARKS) as [Condition, Marks][];
const NONE: readonly Condition[] = [];

/** Most events have no condition, and this spares them the table. */
export const isPlainEvent = (event: ScheduleEvent): boolean =>
  event.lane === 0 &&
  event.arrival === 'normal' &&
  event.reaction === undefined &&
  event.slow + event.takes + event.weight === 0 &&
  event.value === undefined &&
  !event.rejects &&
  (event.kind === 'call' || (event.kind !== 'clock' && event.kind !== 'render' && !isAdjustment(event.kind)));

const bit = (condition: Condition): number => 1 << ALL.findIndex(([name]) => name === condition);
const RERENDER = bit('rerender');
/** These need a render, which then does not count as a condition of its own. */
const RENDERING = bit('latest-callback') | bit('new-deps') | bit('new-wait');

const maskOfSettings = (settings: Settings): number =>
  ALL.reduce((mask, [, { inSettings }], index) => (inSettings?.(settings) ? mask | (1 << index) : mask), 0);

const EVENT_TESTS = ALL.flatMap(([name, { inEvent }]) => (inEvent ? { inEvent, mask: bit(name) } : []));

function maskOfEvent(event: ScheduleEvent): number {
  let all = 0;
  for (const { inEvent, mask } of EVENT_TESTS) if (inEvent(event)) all |= mask;
  return all;
}

const listOf = (mask: number): Condition[] =>
  ALL.filter((_, index) => mask & (1 << index)).map(([name]) => name);

const masksBySettings = new WeakMap<Settings, number>();
const listsByMask = new Map<number, readonly Condition[]>([[0, NONE]]);

/** Equal conditions give the very same list, so it can be a key. */
export function conditionsOf({ settings, events }: Schedule): readonly Condition[] {
  let mask = masksBySettings.get(settings);
  if (mask === undefined) {
    mask = maskOfSettings(settings);
    masksBySettings.set(settings, mask);
  }
  for (const event of events) if (!isPlainEvent(event)) mask |= maskOfEvent(event);
  if (mask === 0) return NONE;
  const present = mask & RENDERING ? mask & ~RERENDER : mask;
  let list = listsByMask.get(present);
  if (!list) {
    list = listOf(present);
    listsByMask.set(present, list);
  }
  return list;
}

/** The one that answers for a violation. */
export const conditionOf = (schedule: Schedule): Condition | undefined => conditionsOf(schedule).at(-1);

export function without({ settings, events }: Schedule, condition: Condition): Schedule {
  const { settingsWithout, eventWithout }: Marks = MARKS[condition];
  return {
    settings: settingsWithout?.(settings) ?? settings,
    events: eventWithout ? events.flatMap((event) => eventWithout(event) ?? []) : events,
  };
}

export const withoutConditions = (schedule: Schedule): Schedule =>
  conditionsOf(schedule).reduce(without, schedule);
