import { CannotJudgeError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { eventAt, type Schedule, type ScheduleEvent, type Settings, type Wait } from './schedule.js';

const EXAMPLE = 'wait=100 leading=false call@0 call@40 cancel@90';
const KINDS = ['call', 'cancel', 'flush', 'clock'] as const;

function refuse(token: string, problem: string): never {
  throw new CannotJudgeError(
    `Cannot read "${token.slice(0, 60)}" in the schedule: ${problem}.\nA schedule looks like "${EXAMPLE}".`,
  );
}

function integer(token: string, text: string, least: number, most: number): number {
  const value = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
  if (!(value >= least && value <= most)) refuse(token, `expected a whole number from ${least} to ${most}`);
  return value;
}

function flag(token: string, text: string): boolean {
  if (text !== 'true' && text !== 'false') refuse(token, 'expected true or false');
  return text === 'true';
}

function wait(token: string, text: string): Wait {
  if (text === 'default') return text;
  if (!/[,[]/.test(text)) return integer(token, text, -LIMITS.wait, LIMITS.wait);
  const entries = text
    .replace(/^\[(.*)\]$/, '$1')
    .replace(/,$/, '')
    .split(',');
  if (entries.length > LIMITS.events) refuse(token, `a wait list holds at most ${LIMITS.events} entries`);
  return entries.map((entry) => integer(token, entry, 1, LIMITS.wait));
}

function lane(token: string, text: string): Partial<ScheduleEvent> {
  if (!/^[a-z]$/.test(text)) refuse(token, 'a wrapper or key is one letter, a to z');
  return { lane: text.charCodeAt(0) - 97 };
}

type Reader<T> = (token: string, text: string) => Partial<T>;

const SETTINGS = new Map<string, Reader<Settings>>([
  ['wait', (token, text) => ({ wait: wait(token, text) })],
  ['leading', (token, text) => ({ leading: flag(token, text) })],
  ['trailing', (token, text) => ({ trailing: flag(token, text) })],
  ['noLeading', (token, text) => ({ leading: !flag(token, text) })],
  ['noTrailing', (token, text) => ({ trailing: !flag(token, text) })],
  ['debounceMode', (token, text) => ({ debounceMode: flag(token, text) })],
  ['maxWait', (token, text) => ({ maxWait: integer(token, text, 0, LIMITS.wait) })],
  ['limit', (token, text) => ({ limit: integer(token, text, 1, LIMITS.events) })],
]);

interface Modifier {
  /** With a trailing `=` if it takes a value. */
  readonly name: string;
  readonly on: readonly ScheduleEvent['kind'][];
  readonly read: Reader<ScheduleEvent>;
}

const ACTIONS = ['call', 'cancel', 'flush'] as const;
const duration = (token: string, text: string): number => integer(token, text, 1, LIMITS.wait);

const MODIFIERS: readonly Modifier[] = [
  { name: 'on=', on: ACTIONS, read: lane },
  { name: 'key=', on: ACTIONS, read: lane },
  { name: 'first', on: ACTIONS, read: () => ({ arrival: 'first' }) },
  { name: 'blocked', on: ACTIONS, read: () => ({ arrival: 'blocked' }) },
  { name: 'recalls', on: ['call'], read: () => ({ reaction: 'recalls' }) },
  { name: 'cancels', on: ['call'], read: () => ({ reaction: 'cancels' }) },
  { name: 'flushes', on: ['call'], read: () => ({ reaction: 'flushes' }) },
  { name: 'throws', on: ['call'], read: () => ({ reaction: 'throws' }) },
  { name: 'slow=', on: ['call'], read: (token, text) => ({ slow: duration(token, text) }) },
  { name: 'upcomingOnly', on: ['cancel'], read: () => ({ upcomingOnly: true }) },
  { name: 'back=', on: ['clock'], read: (token, text) => ({ shift: -duration(token, text) }) },
  { name: 'forward=', on: ['clock'], read: (token, text) => ({ shift: duration(token, text) }) },
];

function merge<T>(token: string, known: Partial<T>, added: Partial<T>): Partial<T> {
  if (Object.keys(added).some((name) => name in known))
    refuse(token, 'it repeats or contradicts an earlier part');
  return { ...known, ...added };
}

function splitAfter(text: string, separator: string): [string, string] {
  const end = text.indexOf(separator) + 1;
  return end === 0 ? [text, ''] : [text.slice(0, end), text.slice(end)];
}

function parseEvent(token: string): ScheduleEvent {
  const [head, rest] = splitAfter(token, '@');
  const kind = KINDS.find((name) => head === `${name}@`);
  if (!kind) refuse(token, `the events are ${KINDS.join(', ')}`);
  const [time = '', ...modifiers] = rest.split(':');
  const allowed = MODIFIERS.filter(({ on }) => on.includes(kind));
  let details: Partial<ScheduleEvent> = {};
  for (const text of modifiers) {
    const [name, value] = splitAfter(text, '=');
    const modifier = allowed.find((candidate) => candidate.name === name);
    if (!modifier) refuse(token, `${kind} takes ${allowed.map((each) => `:${each.name}`).join(' ')}`);
    details = merge(token, details, modifier.read(token, value));
  }
  if (kind === 'clock' && !details.shift) refuse(token, 'clock needs :back=MS or :forward=MS');
  return eventAt(kind, integer(token, time, 0, LIMITS.time), details);
}

function parseSetting(token: string): Partial<Settings> {
  const [name, value] = splitAfter(token, '=');
  if (!name.endsWith('=')) refuse(token, 'expected an option such as wait=100 or an event such as call@0');
  const read = SETTINGS.get(name.slice(0, -1));
  if (!read) refuse(token, `the options are ${[...SETTINGS.keys()].join(', ')}`);
  return read(token, value);
}

export function parseSchedule(text: string): Schedule {
  let settings: Partial<Settings> = {};
  const events: ScheduleEvent[] = [];
  for (const token of text.split(/\s+/).filter(Boolean)) {
    if (!token.includes('@')) {
      settings = merge(token, settings, parseSetting(token));
      continue;
    }
    const event = parseEvent(token);
    if (event.at < (events.at(-1)?.at ?? 0)) refuse(token, 'events must be in order of time');
    if (events.push(event) > LIMITS.events) refuse(token, `a schedule holds at most ${LIMITS.events} events`);
  }
  if (settings.wait === undefined) refuse(text, 'it has no wait=MS');
  if (events.length === 0) refuse(text, 'it has no events');
  return { settings: { ...settings, wait: settings.wait }, events };
}
