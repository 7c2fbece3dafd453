import { formatOwnValue } from './own-value.js';
import { laneName, type Options, type Schedule, type ScheduleEvent, type Settings } from './schedule.js';

const OPTION_ORDER = ['leading', 'trailing', 'debounceMode', 'maxWait', 'limit', 'concurrency'] as const;

/** From this many on, equal events at equal gaps are written as one. */
const SHORTEST_STREAM = 12;

export function formatOptions(options: Options, prefix = ''): string {
  return [
    ...OPTION_ORDER.filter((name) => options[name] !== undefined).map((name) => `${name}=${options[name]}`),
    ...Object.entries(options.own ?? {}).map(([name, value]) => `own.${name}=${formatOwnValue(value)}`),
  ]
    .map((part) => prefix + part)
    .join(' ');
}

export function formatSettings(settings: Settings): string {
  const { wait, unset = [], other, sharedOptions, callback, strictMode, callsOnMount } = settings;
  // The trailing comma keeps a list of one apart from a number.
  const text = typeof wait === 'object' && wait.length === 1 ? `${wait},` : `${wait}`;
  return [
    `wait=${text}`,
    formatOptions(settings),
    ...unset.map((name) => `${name}=undefined`),
    ...(other ? [`b.wait=${other.wait}`, formatOptions(other, 'b.')] : []),
    sharedOptions && 'sharedOptions=true',
    callback && `callback=${callback}`,
    strictMode && 'strictMode=true',
    callsOnMount && 'callsOnMount=true',
  ]
    .filter(Boolean)
    .join(' ');
}

export function modifiersOf(event: ScheduleEvent): string[] {
  const modifiers: string[] = [];
  if (event.kind === 'clock')
    modifiers.push(`${event.shift < 0 ? 'back' : 'forward'}=${Math.abs(event.shift)}`);
  if (event.lane !== 0) modifiers.push(`on=${laneName(event.lane)}`);
  if (event.upcomingOnly) modifiers.push('upcomingOnly');
  if (event.arrival !== 'normal') modifiers.push(event.arrival);
  if (event.slow > 0) modifiers.push(`slow=${event.slow}`);
  if (event.reaction) modifiers.push(event.reaction);
  if (event.args) modifiers.push(`args=${event.args}`);
  if (event.value) modifiers.push(`value=${event.value}`);
  if (event.takes > 0) modifiers.push(`takes=${event.takes}`);
  if (event.rejects) modifiers.push('rejects');
  if (event.falsy) modifiers.push('falsy');
  if (event.result) modifiers.push(`result=${event.result}`);
  if (event.newWait > 0) modifiers.push(`wait=${event.newWait}`);
  if (event.newLimit > 0) modifiers.push(`limit=${event.newLimit}`);
  if (event.weight > 0) modifiers.push(`weight=${event.weight}`);
  return modifiers;
}

/** An event for other programs to read: only what differs from a plain one. */
export function eventData(event: ScheduleEvent): Record<string, string | number | boolean> {
  const { kind, at, lane, arrival, ...rest } = event;
  const details = {
    on: lane > 0 && laneName(lane),
    arrival: arrival !== 'normal' && arrival,
    ...rest,
  };
  return { kind, at, ...Object.fromEntries(Object.entries(details).filter(([, value]) => value)) };
}

export function formatEvents(events: readonly ScheduleEvent[]): string {
  const tails = events.map((event) => ['', ...modifiersOf(event)].join(':'));
  if (events.length < SHORTEST_STREAM)
    return events.map(({ kind, at }, index) => `${kind}@${at}${tails[index]}`).join(' ');
  const withoutLane = (index: number): string | undefined => tails[index]?.replace(/:on=\w+/, '');
  const parts: string[] = [];
  for (let start = 0; start < events.length;) {
    const { kind, at, lane } = events[start] as ScheduleEvent;
    const every = (events[start + 1]?.at ?? at) - at;
    const spread = Number(events[start + 1]?.lane === lane + 1);
    const continues = (index: number): boolean =>
      events[index]?.kind === kind &&
      events[index]?.at === at + (index - start) * every &&
      events[index]?.lane === lane + (index - start) * spread &&
      withoutLane(index) === withoutLane(start);
    let times = 1;
    while (continues(start + times)) times++;
    const isStream = times >= SHORTEST_STREAM;
    parts.push(
      `${kind}@${at}${tails[start]}${isStream ? `:times=${times}:every=${every}${spread ? ':spread' : ''}` : ''}`,
    );
    start += isStream ? times : 1;
  }
  return parts.join(' ');
}

export function formatSchedule({ settings, events }: Schedule): string {
  return `${formatSettings(settings)} ${formatEvents(events)}`;
}

/** Names an option set without its numbers, which vary from seed to seed. Baselines store these labels. */
export function optionsLabel({ wait, maxWait, leading, trailing, debounceMode, own }: Settings): string {
  const parts = [
    formatOptions({ leading, trailing, debounceMode }),
    ...Object.entries(own ?? {}).map(([name, value]) =>
      typeof value === 'number' ? `own.${name}` : formatOptions({ own: { [name]: value } }),
    ),
    maxWait === undefined ? '' : 'maxWait',
    typeof wait === 'object' ? 'wait list' : '',
  ];
  return parts.filter(Boolean).join(' ') || 'defaults';
}
