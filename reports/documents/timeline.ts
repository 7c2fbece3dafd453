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
/** Of a long schedule, so many moments are shown at the start, and on each side of the marked one. */
const FEW = 3;
const MOST_MOMENTS = 30;
export const GAP = -1;

/** The schedule's events, with calls by number. */
export function eventMarks(schedule: string): Mark[] {
  let calls = 0;
  return parseSchedule(schedule).events.map((event) => {
    const call = event.kind === 'call' ? ++calls : undefined;
    return { at: event.at, call, label: [call ? `#${call}` : event.kind, ...modifiersOf(event)].join(':') };
  });
}

export function runMark({ at, call, wrongArguments, staleCallback }: ObservedInvocation): Mark {
  return {
    at,
    call,
    label: `#${call ?? '?'}${wrongArguments && call !== null ? '(args)' : ''}${staleCallback ? '(old)' : ''}`,
  };
}

/** `#1=#2`: the promise of call 1 resolves with the result of call 2. With `!` it rejects. */
export function promiseMarks({ promises = [] }: NamedTrace): Mark[] {
  return promises.flatMap(({ call, state, at, with: value }) =>
    at === undefined
      ? []
      : {
          at,
          call,
          label: `#${call}${state === 'rejected' ? '!' : '='}${typeof value === 'number' ? `#${value}` : value}`,
        },
  );
}

/** The rows under a target's runs. */
function extraRows(trace: NamedTrace): (readonly [string, readonly Mark[]])[] {
  const rows = [
    ['from callback', reactionMarks(trace)],
    ['fallback', trace.fallbacks?.map(runMark) ?? []],
    trace.notes ? (['seen', trace.notes] as const) : (['promises', promiseMarks(trace)] as const),
  ] as const;
  return rows.filter(([label, marks]) => marks.length > 0 || label === 'seen');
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

export function abridged(times: readonly number[], markedAt: number | undefined): readonly number[] {
  if (times.length <= MOST_MOMENTS) return times;
  const focus = markedAt === undefined ? times.length - 1 : times.indexOf(markedAt);
  const isShown = (index: number): boolean => index < FEW || Math.abs(index - focus) <= FEW;
  return times.flatMap((at, index) => (isShown(index) ? at : isShown(index - 1) ? GAP : []));
}

/** One column for each moment at which anything happens. Long schedules continue in further blocks. */
export function timeline(schedule: string, traces: readonly NamedTrace[], markedAt?: number): string[] {
  const rows: (readonly [string, readonly Mark[]])[] = [['calls', eventMarks(schedule)]];
  for (const trace of traces) {
    rows.push([traces.length > 1 ? shortName(trace.target) : 'runs', trace.invocations.map(runMark)]);
    for (const [label, marks] of extraRows(trace)) rows.push([`  ${label}`, marks]);
  }
  const moments = rows.flatMap(([, marks]) => marks.map(({ at }) => at));
  const times = [...new Set(markedAt === undefined ? moments : [...moments, markedAt])].sort(
    (one, other) => one - other,
  );
  const labels = ['ms', ...rows.map(([label]) => label), ''];
  const labelWidth = Math.max(...labels.map(({ length }) => length)) + 3;
  const start = (): string[] => labels.map((label) => label.padEnd(labelWidth));
  const blocks = [start()];
  for (const at of abridged(times, markedAt)) {
    const column = [
      at === GAP ? '...' : String(at),
      ...rows.map(([, marks]) => cellOf(marks, at)),
      at === markedAt ? '^' : '',
    ];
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
  const { invocations, returns, timersAfterCancel, timersLeft, error, promises = [], retained } = trace;
  const hanging = promises.filter(({ state }) => state === 'pending').map(({ call }) => `#${call}`);
  const strays = invocations.filter(({ wrongThis }) => wrongThis).map(({ call }) => `#${call}`);
  const deferred = invocations.filter((run) => run.deferred).map(({ call }) => `#${call ?? '?'}`);
  const results = returns?.map(
    ({ call, returned }) => `#${call} gave ${typeof returned === 'number' ? `#${returned}'s` : returned}`,
  );
  return [
    deferred.length > 0 && `Ran from a timer or microtask: ${deferred.join(' ')}.`,
    strays.length > 0 && `Ran with another \`this\`: ${strays.join(' ')}.`,
    results && `Results: ${results.join(', ')}.`,
    hanging.length > 0 && `Promises that never settled: ${hanging.join(' ')}.`,
    trace.mountRuns && `The effect of the first render ran at ${trace.mountRuns.join(' and ')} ms.`,
    retained && `Arguments still held: ${retained.map((call) => `#${call}`).join(' ')}.`,
    timersAfterCancel && `Timers left by cancel: ${timersAfterCancel}.`,
    timersLeft && `Timers still running at the end: ${timersLeft}.`,
    error,
  ].filter((line) => typeof line === 'string');
}
