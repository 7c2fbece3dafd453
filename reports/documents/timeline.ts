import type { NamedTrace } from '../../properties/results.js';
import type { ObservedInvocation } from '../../spec/judge/observation.js';
import { modifiersOf } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { visible } from '../escape.js';

export interface Mark {
  readonly at: number;
  readonly label: string;
  readonly call?: number | null;
}

const WIDTH = 76;
const LONGEST_NAME = 30;
const MOST_IN_A_CELL = 4;

/** The schedule's events, with calls by number. */
export function eventMarks(schedule: string): Mark[] {
  let calls = 0;
  return parseSchedule(schedule).events.map((event) => {
    const call = event.kind === 'call' ? ++calls : undefined;
    return { at: event.at, call, label: [call ? `#${call}` : event.kind, ...modifiersOf(event)].join(':') };
  });
}

export function runMark({ at, call, wrongArguments }: ObservedInvocation): Mark {
  return { at, call, label: `#${call ?? '?'}${wrongArguments && call !== null ? '(args)' : ''}` };
}

export function reactionMarks({ reactions = [] }: NamedTrace): Mark[] {
  return reactions.map(({ kind, at, call }) => ({ at, call, label: call ? `#${call}` : kind }));
}

export function shortName(name: string, longest = LONGEST_NAME): string {
  const shown = visible(name);
  return shown.length > longest ? `...${shown.slice(3 - longest)}` : shown;
}

function cellOf(marks: readonly Mark[], at: number): string {
  const labels = marks.filter((mark) => mark.at === at).map(({ label }) => label);
  return (labels.length > MOST_IN_A_CELL ? [labels[0], '..', labels.at(-1)] : labels).join(' ') || '.';
}

/** One column for each moment at which anything happens. Long schedules continue in further blocks. */
export function timeline(schedule: string, traces: readonly NamedTrace[], markedAt?: number): string[] {
  const rows: (readonly [string, readonly Mark[]])[] = [['calls', eventMarks(schedule)]];
  for (const trace of traces) {
    rows.push([traces.length > 1 ? shortName(trace.target) : 'runs', trace.invocations.map(runMark)]);
    if (trace.reactions) rows.push(['  from callback', reactionMarks(trace)]);
    if (trace.fallbacks) rows.push(['  fallback', trace.fallbacks.map(runMark)]);
  }
  const moments = rows.flatMap(([, marks]) => marks.map(({ at }) => at));
  const times = [...new Set(markedAt === undefined ? moments : [...moments, markedAt])].sort(
    (one, other) => one - other,
  );
  const labels = ['ms', ...rows.map(([label]) => label), ''];
  const labelWidth = Math.max(...labels.map(({ length }) => length)) + 3;
  const start = (): string[] => labels.map((label) => label.padEnd(labelWidth));
  const blocks = [start()];
  for (const at of times) {
    const column = [String(at), ...rows.map(([, marks]) => cellOf(marks, at)), at === markedAt ? '^' : ''];
    const width = Math.max(3, ...column.map(({ length }) => length));
    const used = blocks.at(-1)?.[0]?.length ?? 0;
    if (used > labelWidth && used + width > WIDTH) blocks.push(start());
    blocks.push((blocks.pop() as string[]).map((line, row) => line + (column[row] ?? '').padEnd(width + 3)));
  }
  return blocks
    .map((lines) => lines.map((line) => line.trimEnd()).filter(Boolean))
    .flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}

/** What a timeline has no column for. */
export function traceDetails(trace: NamedTrace): string[] {
  const { invocations, returns, timersAfterCancel, timersLeft, error } = trace;
  const strays = invocations.filter(({ wrongThis }) => wrongThis).map(({ call }) => `#${call}`);
  const deferred = invocations.filter((run) => run.deferred).map(({ call }) => `#${call ?? '?'}`);
  const results = returns?.map(
    ({ call, returned }) => `#${call} gave ${typeof returned === 'number' ? `#${returned}'s` : returned}`,
  );
  return [
    deferred.length > 0 && `Ran from a timer or microtask: ${deferred.join(' ')}.`,
    strays.length > 0 && `Ran with another \`this\`: ${strays.join(' ')}.`,
    results && `Results: ${results.join(', ')}.`,
    timersAfterCancel && `Timers left by cancel: ${timersAfterCancel}.`,
    timersLeft && `Timers still running at the end: ${timersLeft}.`,
    error,
  ].filter((line) => typeof line === 'string');
}
