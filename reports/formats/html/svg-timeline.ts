import type { NamedTrace } from '../../../properties/results.js';
import { formatDeliveries } from '../../../spec/judge/trace.js';
import { parseSchedule } from '../../../spec/schedule/parse.js';
import { waitsOf } from '../../../spec/schedule/schedule.js';
import { groupBy } from '../../../spec/tables.js';
import {
  abridged,
  eventMarks,
  GAP,
  type Mark,
  promiseMarks,
  reactionMarks,
  runMark,
  shortName,
} from '../../documents/timeline.js';
import type { WitnessView } from '../../documents/witness.js';
import { type Html, html } from './html.js';

const MARGIN = 28;
const PIXELS_PER_WAIT = 150;
const LONGEST_STRETCH = 190;
const CHARACTER = 7.3;
const AXIS = 34;
const LANE = 122;
/** What a row of promises or notes adds to a lane. */
const ROW = 40;
/** Screen pixels for each unit of the drawing. On a narrow screen CSS shrinks the picture. */
const ZOOM = 1.25;

type Scale = (at: number) => number;

interface Stack {
  readonly at: number;
  readonly label: string;
  readonly hasCall: boolean;
}

/** Marks at one time share a label. */
function stacked(marks: readonly Mark[]): Stack[] {
  return groupBy(marks, ({ at }) => at).map((here) => {
    const labels = here.map(({ label }) => label);
    return {
      at: here[0].at,
      label: (labels.length > 4 ? [labels[0], '…', labels.at(-1)] : labels).join(' '),
      hasCall: here.some(({ call }) => call !== undefined),
    };
  });
}

const halfWidth = (text: string): number => (text.length * CHARACTER) / 2 + 5;

/** To scale where that is legible: labels push moments apart, and long silences are cut short. */
function scaleFor(times: readonly number[], stacks: readonly Stack[], wait: number): Scale {
  const room = (at: number): number =>
    Math.max(
      halfWidth(String(at)),
      ...stacks.filter((stack) => stack.at === at).map(({ label }) => halfWidth(label)),
    );
  const xs = [Math.max(MARGIN, room(times[0] ?? 0) + 4)];
  for (const [index, at] of times.slice(1).entries()) {
    const previous = times[index] as number;
    const stretch = Math.min(LONGEST_STRETCH, ((at - previous) / (wait || 10)) * PIXELS_PER_WAIT);
    xs.push((xs[index] as number) + Math.max(stretch, room(previous) + room(at)));
  }
  return (at) => {
    const next = times.findIndex((time) => time >= at);
    if (next === 0) return Math.round(xs[0] as number);
    const [from, left] = [
      times.at(next < 0 ? -1 : next - 1) as number,
      xs.at(next < 0 ? -1 : next - 1) as number,
    ];
    const slope =
      next < 0
        ? PIXELS_PER_WAIT / (wait || 10)
        : ((xs[next] as number) - left) / ((times[next] as number) - from);
    return Math.round(left + (at - from) * slope);
  };
}

interface Lane {
  readonly name: string;
  readonly calls: readonly Mark[];
  readonly runs: readonly Mark[];
  /** Promises that settle, or what else a divergence is about. */
  readonly seen: readonly Mark[];
  readonly windowStarts: readonly number[];
}

const heightOf = ({ seen }: Lane): number => LANE + (seen.length > 0 ? ROW : 0);

const marksOf = ({ calls, runs, seen }: Lane): (readonly Mark[])[] => [calls, runs, seen];

function keeping(lane: Lane, times: readonly number[]): Lane {
  const kept = (marks: readonly Mark[]): Mark[] => marks.filter(({ at }) => times.includes(at));
  const windowStarts = lane.windowStarts.filter((at) => times.includes(at));
  return { ...lane, calls: kept(lane.calls), runs: kept(lane.runs), seen: kept(lane.seen), windowStarts };
}

function laneOf(trace: NamedTrace, schedule: string, isDebounce: boolean): Lane {
  const calls = [
    ...eventMarks(schedule),
    ...reactionMarks(trace).map((mark) => ({ ...mark, label: `↺${mark.label}` })),
  ];
  const diverted = (trace.fallbacks ?? [])
    .map(runMark)
    .map((mark) => ({ ...mark, label: `${mark.label} fallback` }));
  const openers = isDebounce ? calls.filter(({ call }) => call !== undefined) : trace.invocations;
  return {
    name: trace.target,
    calls,
    runs: [...trace.invocations.map(runMark), ...diverted],
    seen: trace.notes ?? promiseMarks(trace),
    windowStarts: openers.map(({ at }) => at),
  };
}

function drawLane(
  { name, calls, runs, seen, windowStarts }: Lane,
  top: number,
  x: Scale,
  wait: number,
  width: number,
): Html {
  const [callY, runY, seenY] = [top + 46, top + 90, top + 90 + ROW];
  const links = runs.flatMap((run) => {
    const from = calls.find(({ call }) => call === run.call);
    return from
      ? html`<path class="link" d="M${x(from.at)} ${callY + 5}C${x(from.at)} ${callY + 30} ${x(run.at)} ${runY - 30} ${x(run.at)} ${runY - 7}"/>`
      : [];
  });
  return html`<g>
<text class="name" x="4" y="${top + 14}">${shortName(name, Math.floor(width / CHARACTER) - 1)}</text>
${windowStarts.map((at) => html`<rect class="window" x="${x(at)}" y="${runY - 9}" width="${x(at + wait) - x(at)}" height="18" rx="3"/>`)}
<path class="rail" d="M4 ${callY}H${width - 4}M4 ${runY}H${width - 4}"/>${links}
${stacked(calls).map(({ at, label, hasCall }) => html`${hasCall ? html`<circle class="call" cx="${x(at)}" cy="${callY}" r="5"/>` : html`<rect class="call" x="${x(at) - 5}" y="${callY - 5}" width="10" height="10"/>`}<text x="${x(at)}" y="${callY - 11}">${label}</text>`)}
${stacked(runs).map(({ at, label }) => html`<path class="run" d="M${x(at)} ${runY - 7}l7 7-7 7-7-7z"/><text x="${x(at)}" y="${runY + 24}">${label}</text>`)}
${seen.length > 0 && html`<path class="rail" d="M4 ${seenY}H${width - 4}"/>`}
${stacked(seen).map(({ at, label }) => html`<path class="seen" d="M${x(at)} ${seenY - 6}l6 11h-12z"/><text x="${x(at)}" y="${seenY + 21}">${label}</text>`)}
</g>`;
}

/** `debounces` names the targets whose windows start at each call, not at each run. */
export function svgTimeline(
  { schedule, traces, at: markedAt, isDebounce }: WitnessView,
  debounces: ReadonlySet<string>,
): Html {
  const { settings } = parseSchedule(schedule);
  // One length of window would misdraw a wait list or an unknown default.
  const wait = typeof settings.wait === 'number' ? Math.max(0, settings.wait) : 0;
  const whole = traces.map((trace) =>
    laneOf(
      trace,
      schedule,
      isDebounce === true || debounces.has(trace.target) || settings.debounceMode !== undefined,
    ),
  );
  const moments = [
    ...whole
      .flatMap(marksOf)
      .flat()
      .map(({ at }) => at),
    ...(markedAt === undefined ? [] : [markedAt]),
  ];
  const shown = abridged(
    [...new Set(moments)].sort((one, other) => one - other),
    markedAt,
  );
  const times = shown.filter((at) => at !== GAP);
  const lanes = whole.map((lane) => keeping(lane, times));
  const stacks = lanes.flatMap(marksOf).flatMap(stacked);
  const x = scaleFor(times, stacks, waitsOf(settings.wait)[0] as number);
  const ends = [
    ...stacks.map(({ at, label }) => x(at) + halfWidth(label)),
    ...lanes.flatMap(({ windowStarts }) => windowStarts.map((at) => x(at + wait))),
    x(times.at(-1) ?? 0) + 44,
  ];
  const width = Math.ceil(Math.max(280, ...ends) + 8);
  const topOf = (index: number): number =>
    lanes.slice(0, index).reduce((sum, lane) => sum + heightOf(lane), AXIS);
  const height = topOf(lanes.length);
  const gaps = shown.flatMap((at, index) => {
    if (at !== GAP) return [];
    const [left, next] = [x(shown[index - 1] as number), shown[index + 1]];
    return next === undefined ? left + 24 : (left + x(next)) / 2;
  });
  const description = shown.includes(GAP)
    ? 'A long schedule, abridged.'
    : `${schedule}. ${traces.map(({ target, invocations }) => `${target} runs ${formatDeliveries(invocations)}`).join('. ')}.`;
  return html`<svg role="img" aria-label="${description}" viewBox="0 0 ${width} ${height}" width="${width * ZOOM}" height="${height * ZOOM}" style="min-width:${Math.round(width * 0.75)}px">
${times.map((at) => html`<path class="${at === markedAt ? 'offence' : 'grid'}" d="M${x(at)} ${AXIS - 4}V${height}"/><text class="time" x="${x(at)}" y="${AXIS - 9}">${at}</text>`)}
<text class="time" x="${width - 14}" y="${AXIS - 9}">ms</text>
${markedAt !== undefined && html`<path class="pointer" d="M${x(markedAt) - 6} 1h12l-6 10z"/>`}
${lanes.map((lane, index) => drawLane(lane, topOf(index), x, wait, width))}
${gaps.map((at) => html`<text class="gap" x="${at}" y="${AXIS + 74}">⋯</text>`)}
</svg>`;
}
