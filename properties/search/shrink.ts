import { conditionsOf, isPlainEvent, without } from '../../spec/schedule/conditions.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import {
  ACTION_OF,
  changed,
  eventAt,
  hasForm,
  LONGEST_ORDINARY,
  moved,
  type Schedule,
  type ScheduleEvent,
  STANDARD_WAIT,
  scaled,
  waitsOf,
  withoutForm,
  withoutForms,
} from '../../spec/schedule/schedule.js';

const isLong = ({ events }: Schedule): boolean => events.length > LONGEST_ORDINARY;

function unitOf({ settings }: Schedule): number {
  return Math.min(...waitsOf(settings.wait));
}

function gapBefore(events: readonly ScheduleEvent[], index: number): number {
  return (events[index] as ScheduleEvent).at - (events[index - 1]?.at ?? 0);
}

const EXTRA_SETTINGS = ['other', 'sharedOptions', 'callback', 'concurrency'] as const;

const gapsOf = ({ events }: Schedule): number[] => events.map((_, index) => gapBefore(events, index));

/** How many events share their moment within a window with an earlier one. */
function tiesIn(schedule: Schedule): number {
  const span = unitOf(schedule) || Number.POSITIVE_INFINITY;
  return schedule.events.length - new Set(schedule.events.map(({ at }) => at % span)).size;
}

/** The first of these on which two schedules differ decides. Lower is simpler. */
const COSTS: readonly ((schedule: Schedule) => number)[] = [
  // What the callback does counts as the event that it stands for.
  ({ events }) => events.length + events.filter(({ reaction }) => reaction && reaction !== 'throws').length,
  (schedule) => conditionsOf(schedule).length,
  ({ events }) =>
    events.filter((event) => !isPlainEvent(event) || event.upcomingOnly).length +
    events.filter(hasForm).length,
  ({ settings }) => EXTRA_SETTINGS.filter((name) => name in settings).length,
  ({ events }) => events.filter(({ arrival, slow }) => arrival === 'first' || slow > 0).length,
  (schedule) => Number(![STANDARD_WAIT, 0].includes(unitOf(schedule))),
  ({ settings }) => settings.limit ?? 0,
  (schedule) => gapsOf(schedule).filter((gap) => gap % 10 !== 0).length,
  // A witness without ties does not hang on which of two things at one instant comes first.
  (schedule) => (isLong(schedule) ? new Set(gapsOf(schedule)).size : tiesIn(schedule)),
  ({ events }) => events.reduce((sum, { at }) => sum + at, 0),
];

function isCheaper(schedule: Schedule, than: readonly number[]): boolean {
  for (let index = 0; index < COSTS.length; index++) {
    const difference = (COSTS[index]?.(schedule) as number) - (than[index] as number);
    if (difference !== 0) return difference < 0;
  }
  return false;
}

const costsOf = (schedule: Schedule): number[] => COSTS.map((cost) => cost(schedule));

const movedFrom = (events: readonly ScheduleEvent[], first: number, by: number): ScheduleEvent[] =>
  events.map((event, index) => (index < first ? event : moved(event, by)));

function* removals(schedule: Schedule): Generator<readonly ScheduleEvent[]> {
  const { events } = schedule;
  const sizes = new Set<number>();
  for (let size = Math.ceil(events.length / 2); size > 2; size = Math.ceil(size / 2)) sizes.add(size);
  for (const size of [...sizes, 2, 1]) {
    // In a long stream one place is as good as another, and trying each would take minutes.
    const stride = isLong(schedule)
      ? Math.max(1, Math.floor((events.length - size) / 3))
      : size > 2
        ? Math.ceil(size / 2)
        : 1;
    for (let end = events.length; end >= size && size < events.length; end -= stride) {
      const rest = events.toSpliced(end - size, size);
      yield rest;
      const hole = (events[end]?.at ?? 0) - (events[end - size] as ScheduleEvent).at;
      if (hole > 0) yield movedFrom(rest, end - size, -hole);
    }
  }
}

/** A slow callback, told as a blocked loop before the next event. */
function asBlocked(events: readonly ScheduleEvent[], index: number): ScheduleEvent[] {
  const { at, slow } = events[index] as ScheduleEvent;
  const by = Math.max(0, at + slow - (events[index + 1]?.at ?? 0));
  return events.map((event, position) => {
    if (position <= index) return position === index ? changed(event, { slow: 0 }) : event;
    return moved(position === index + 1 ? changed(event, { arrival: 'blocked' }) : event, by);
  });
}

function* plainer(schedule: Schedule): Generator<readonly ScheduleEvent[]> {
  const { events } = schedule;
  for (const [index, event] of events.entries()) {
    if (event.kind !== 'clock') yield events.with(index, eventAt(event.kind, event.at));
    if (hasForm(event)) yield events.with(index, withoutForm(event));
    if (event.slow > 0) yield asBlocked(events, index);
    if (event.reaction && event.reaction !== 'throws') {
      yield events.toSpliced(
        index,
        1,
        changed(event, { reaction: undefined }),
        eventAt(ACTION_OF[event.reaction], event.at, { lane: event.lane }),
      );
    }
    if (event.arrival === 'first') yield events.with(index, changed(event, { arrival: 'blocked' }));
  }
}

function* retimings(schedule: Schedule): Generator<readonly ScheduleEvent[]> {
  const { events } = schedule;
  const step = Math.max(10, Math.round(unitOf(schedule) / 100) * 10);
  for (const [index, event] of events.entries()) {
    const gap = gapBefore(events, index);
    for (let wanted = 0; wanted <= Math.min(gap + 3 * step, 40 * step); wanted += step) {
      const by = wanted - gap;
      yield movedFrom(events, index, by);
      if (event.at + by <= (events[index + 1]?.at ?? -1)) yield events.with(index, moved(event, by));
    }
  }
}

/** The same story at the standard wait. With `keepsEdges`, a gap 1 ms off a multiple of the wait stays so. */
function rescaled(schedule: Schedule, keepsEdges: boolean): Schedule {
  const unit = unitOf(schedule) || STANDARD_WAIT;
  const scale = (ms: number): number => {
    const multiple = Math.round(ms / unit);
    const offset = ms - multiple * unit;
    return keepsEdges && Math.abs(offset) <= 1
      ? multiple * STANDARD_WAIT + offset
      : Math.round((ms * STANDARD_WAIT) / unit);
  };
  return scaled(schedule, scale);
}

/** The same events with less around them: a condition, a setting, the wait or the limit. */
function otherSettings(schedule: Schedule, hasFixedWait: boolean): Schedule[] {
  const { settings, events } = schedule;
  const { limit = 1 } = settings;
  // A call that weighs more than the limit could never pass.
  const lowerLimits = (limit > 1 ? [Math.ceil(limit / 2), Math.floor(limit * 0.9), limit - 1] : []).filter(
    (lower) => events.every(({ weight }) => weight <= lower),
  );
  return [
    ...conditionsOf(schedule).map((condition) => without(schedule, condition)),
    ...(settings.other ? [without({ settings: settings.other, events }, 'isolation')] : []),
    withoutForms(schedule),
    ...EXTRA_SETTINGS.filter((name) => name in settings).map((name) => {
      const { [name]: _, ...rest } = settings;
      return { settings: rest, events };
    }),
    ...(hasFixedWait || settings.wait === 'default'
      ? []
      : [rescaled(schedule, false), rescaled(schedule, true)]),
    ...lowerLimits.map((lower) => ({ settings: { ...settings, limit: lower }, events })),
  ];
}

/**
 * The simplest schedule within reach that still `shows` the problem. No single event of it can be removed.
 * `ends` collects the results for one `shows`. The last round tries every candidate, and is spared where it was played before.
 */
export function shrink(
  start: Schedule,
  shows: (schedule: Schedule) => boolean,
  hasFixedWait = false,
  ends = new Set<string>(),
): Schedule {
  // These are made minimal, and each trial would cost a garbage collection.
  if (start.events.some(({ kind }) => kind === 'collect')) return start;
  let best = start;
  while (isLong(best) || !ends.has(formatSchedule(best))) {
    const costs = costsOf(best);
    const isBetter = (candidate: Schedule): boolean => isCheaper(candidate, costs) && shows(candidate);
    const next: Schedule | undefined =
      firstOf(best, removals, isBetter) ??
      otherSettings(best, hasFixedWait).find((each) => each.events.length > 0 && isBetter(each)) ??
      (isLong(best) ? undefined : (firstOf(best, plainer, isBetter) ?? firstOf(best, retimings, isBetter)));
    if (!next) break;
    best = next;
  }
  ends.add(formatSchedule(best));
  return best;
}

function firstOf(
  schedule: Schedule,
  rewrite: (schedule: Schedule) => Iterable<readonly ScheduleEvent[]>,
  isBetter: (candidate: Schedule) => boolean,
): Schedule | undefined {
  for (const events of rewrite(schedule)) {
    const candidate = { settings: schedule.settings, events };
    if (isBetter(candidate)) return candidate;
  }
  return undefined;
}

export function isSimpler(one: Schedule, other: Schedule): boolean {
  return isCheaper(one, costsOf(other));
}
