import { laneName, type Options, type Schedule, type ScheduleEvent, type Settings } from './schedule.js';

const OPTION_ORDER = ['leading', 'trailing', 'debounceMode', 'maxWait', 'limit'] as const;

export function formatOptions(options: Options): string {
  return OPTION_ORDER.filter((name) => options[name] !== undefined)
    .map((name) => `${name}=${options[name]}`)
    .join(' ');
}

export function formatSettings(settings: Settings): string {
  const { wait } = settings;
  // The trailing comma keeps a list of one apart from a number.
  const text = typeof wait === 'object' && wait.length === 1 ? `${wait},` : `${wait}`;
  return `wait=${text} ${formatOptions(settings)}`.trimEnd();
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
  return modifiers;
}

/** An event for other programs to read: only what differs from a plain one. */
export function eventData(event: ScheduleEvent): Record<string, string | number | boolean> {
  const { kind, at, lane, arrival, reaction, slow, upcomingOnly, shift } = event;
  const details = {
    on: lane > 0 && laneName(lane),
    arrival: arrival !== 'normal' && arrival,
    reaction,
    slow,
    upcomingOnly,
    shift,
  };
  return { kind, at, ...Object.fromEntries(Object.entries(details).filter(([, value]) => value)) };
}

export function formatEvents(events: readonly ScheduleEvent[]): string {
  return events.map((event) => [`${event.kind}@${event.at}`, ...modifiersOf(event)].join(':')).join(' ');
}

export function formatSchedule({ settings, events }: Schedule): string {
  return `${formatSettings(settings)} ${formatEvents(events)}`;
}

/** Names an option set without its numbers, which vary from seed to seed. Baselines store these labels. */
export function optionsLabel({ wait, maxWait, leading, trailing, debounceMode }: Settings): string {
  const parts = [
    formatOptions({ leading, trailing, debounceMode }),
    maxWait === undefined ? '' : 'maxWait',
    typeof wait === 'object' ? 'wait list' : '',
  ];
  return parts.filter(Boolean).join(' ') || 'defaults';
}
