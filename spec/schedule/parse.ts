import { CannotJudgeError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { parseOwnValue } from './own-value.js';
import {
  ARGUMENT_FORMS,
  EMPTY_RESULTS,
  eventAt,
  ODD_VALUES,
  type OwnValue,
  type Schedule,
  type ScheduleEvent,
  type Settings,
  UNSETTABLE,
  type Wait,
} from './schedule.js';

const EXAMPLE = 'wait=100 leading=false call@0 call@40 cancel@90';
const KINDS = [
  'call',
  'cancel',
  'flush',
  'clock',
  'abort',
  'render',
  'unmount',
  'end',
  'collect',
  'pause',
  'resume',
  'update',
] as const;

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

const count = (token: string, text: string): number => integer(token, text, 1, LIMITS.events);

function flag(token: string, text: string): boolean {
  if (text !== 'true' && text !== 'false') refuse(token, 'expected true or false');
  return text === 'true';
}

function choice<T extends string>(token: string, text: string, choices: readonly T[]): T {
  return choices.find((each) => each === text) ?? refuse(token, `expected one of ${choices.join(', ')}`);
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
  if (/^k\d+$/.test(text)) return { lane: integer(token, text.slice(1), 26, LIMITS.events) };
  if (!/^[a-z]$/.test(text)) refuse(token, 'a wrapper or key is one letter, a to z, or k26 and so on');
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
  ['maxWait', (token, text) => ({ maxWait: integer(token, text, 0, LIMITS.time) })],
  ['limit', (token, text) => ({ limit: count(token, text) })],
  ['concurrency', (token, text) => ({ concurrency: count(token, text) })],
  ['sharedOptions', (token, text) => ({ sharedOptions: flag(token, text) })],
  ['callback', (token, text) => ({ callback: choice(token, text, ['async', 'inline', 'deps']) })],
  ['callsOnMount', (token, text) => ({ callsOnMount: flag(token, text) })],
  ['strictMode', (token, text) => ({ strictMode: flag(token, text) })],
]);

/** `times` and `every` make one token stand for a stream of events. With `spread`, each is on the next key. */
type Details = ScheduleEvent & { readonly times: number; readonly every: number; readonly spread: number };

interface Modifier {
  /** With a trailing `=` if it takes a value. */
  readonly name: string;
  readonly on: readonly ScheduleEvent['kind'][];
  readonly read: Reader<Details>;
}

const ACTIONS = ['call', 'cancel', 'flush'] as const;
const duration = (token: string, text: string): number => integer(token, text, 1, LIMITS.time);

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
  { name: 'args=', on: ['call'], read: (token, text) => ({ args: choice(token, text, ARGUMENT_FORMS) }) },
  { name: 'value=', on: ['call'], read: (token, text) => ({ value: choice(token, text, ODD_VALUES) }) },
  { name: 'result=', on: ['call'], read: (token, text) => ({ result: choice(token, text, EMPTY_RESULTS) }) },
  { name: 'spread', on: ACTIONS, read: () => ({ spread: 1 }) },
  { name: 'takes=', on: ['call'], read: (token, text) => ({ takes: duration(token, text) }) },
  { name: 'rejects', on: ['call'], read: () => ({ rejects: true }) },
  { name: 'falsy', on: ['call'], read: () => ({ falsy: true }) },
  { name: 'wait=', on: ['render'], read: (token, text) => ({ newWait: duration(token, text) }) },
  { name: 'limit=', on: ['update'], read: (token, text) => ({ newLimit: count(token, text) }) },
  { name: 'weight=', on: ['call'], read: (token, text) => ({ weight: count(token, text) }) },
  {
    name: 'times=',
    on: [...ACTIONS, 'render'],
    read: (token, text) => ({ times: integer(token, text, 1, LIMITS.events) }),
  },
  {
    name: 'every=',
    on: [...ACTIONS, 'render'],
    read: (token, text) => ({ every: integer(token, text, 0, LIMITS.time) }),
  },
];

function merge<T>(token: string, known: Partial<T>, added: Partial<T>): Partial<T> {
  if (Object.keys(added).some((name) => Object.hasOwn(known, name)))
    refuse(token, 'it repeats or contradicts an earlier part');
  return { ...known, ...added };
}

function splitAfter(text: string, separator: string): [string, string] {
  const end = text.indexOf(separator) + 1;
  return end === 0 ? [text, ''] : [text.slice(0, end), text.slice(end)];
}

function parseEvents(token: string): ScheduleEvent[] {
  const [head, rest] = splitAfter(token, '@');
  const kind = KINDS.find((name) => head === `${name}@`);
  if (!kind) refuse(token, `the events are ${KINDS.join(', ')}`);
  const [time = '', ...modifiers] = rest.split(':');
  const allowed = MODIFIERS.filter(({ on }) => on.includes(kind));
  let details: Partial<Details> = {};
  for (const text of modifiers) {
    const [name, value] = splitAfter(text, '=');
    const modifier = allowed.find((candidate) => candidate.name === name);
    if (!modifier)
      refuse(token, `${kind} takes ${allowed.map((each) => `:${each.name}`).join(' ') || 'nothing more'}`);
    details = merge(token, details, modifier.read(token, value));
  }
  if (kind === 'clock' && !details.shift) refuse(token, 'clock needs :back=MS or :forward=MS');
  const { times = 1, every = 0, spread = 0, lane = 0, ...own } = details;
  const start = integer(token, time, 0, LIMITS.time);
  if (start + (times - 1) * every > LIMITS.time) refuse(token, `it runs past ${LIMITS.time} ms`);
  return Array.from({ length: times }, (_, index) =>
    eventAt(kind, start + index * every, { ...own, lane: lane + index * spread }),
  );
}

function parseSetting(token: string, text = token): Partial<Settings> {
  const [name, value] = splitAfter(text, '=');
  if (!name.endsWith('=')) refuse(token, 'expected an option such as wait=100 or an event such as call@0');
  const read = SETTINGS.get(name.slice(0, -1));
  if (!read) refuse(token, `the options are ${[...SETTINGS.keys()].join(', ')}`);
  return read(token, value);
}

const OF_OTHER = /^b\.((?:wait=-?\d+$|(?:leading|trailing|debounceMode|maxWait|limit)=).*)/;

function withSetting(settings: Partial<Settings>, token: string): Partial<Settings> {
  if (token.startsWith('b.own.'))
    return { ...settings, other: withSetting(settings.other ?? {}, token.slice(2)) as Settings['other'] };
  const [, ownName, ownValue = ''] = /^own\.([A-Za-z$_][\w$]*)=(.*)/.exec(token) ?? [];
  if (ownName) {
    const own = merge<Record<string, OwnValue>>(token, settings.own ?? {}, {
      [ownName]:
        parseOwnValue(ownValue) ?? refuse(token, "expected true, false, a number, a word, or 'other%20text'"),
    });
    return { ...settings, own: own as Settings['own'] };
  }
  const [, ofOther] = OF_OTHER.exec(token) ?? [];
  if (ofOther) {
    const other = merge<Settings>(token, settings.other ?? {}, parseSetting(token, ofOther));
    return { ...settings, other: other as Settings['other'] };
  }
  const unset = UNSETTABLE.find((name) => token === `${name}=undefined`);
  if (unset) return { ...settings, unset: [...(settings.unset ?? []), unset] };
  return merge(token, settings, parseSetting(token));
}

export function parseSchedule(text: string): Schedule {
  let settings: Partial<Settings> = {};
  const events: ScheduleEvent[] = [];
  for (const token of text.split(/\s+/).filter(Boolean)) {
    if (!token.includes('@')) {
      settings = withSetting(settings, token);
      continue;
    }
    for (const event of parseEvents(token)) {
      if (event.at < (events.at(-1)?.at ?? 0)) refuse(token, 'events must be in order of time');
      if (events.push(event) > LIMITS.events)
        refuse(token, `a schedule holds at most ${LIMITS.events} events`);
    }
  }
  const { wait, other, unset } = settings;
  if (wait === undefined) refuse(text, 'it has no wait=MS');
  if (other && other.wait === undefined) refuse(text, 'wrapper b has options of its own, but no b.wait=MS');
  if (unset?.some((name) => name in settings)) refuse(text, 'an option is both undefined and set');
  if (events.length === 0) refuse(text, 'it has no events');
  return { settings: { ...settings, wait }, events };
}
