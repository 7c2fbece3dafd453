import type { Step } from '../../spec/judge/trace.js';
import { eventData } from '../../spec/schedule/format.js';
import { laneName, type ScheduleEvent } from '../../spec/schedule/schedule.js';
import type { Driver } from './forms/driver.js';
import { memberSource } from './helper-import.js';
import type { TestParts } from './test-parts.js';
import { indented, needsPlayer } from './test-plan.js';

/** From this many plain calls at equal gaps on, they are written as a loop. */
const SHORTEST_LOOP = 6;

/** The statement that reads what the claim is about, where that must happen before or after this step. */
function readingLines(parts: TestParts, step: Step | undefined, isAfter: boolean): string[] {
  const { finding, facts, reproduction } = parts.plan;
  const { claim } = finding;
  const { steps } = facts.trace;
  if (claim.kind === 'pending' && steps[claim.step] === step && (!step || claim.isAfter === isAfter)) {
    const path =
      reproduction.recipe.convention?.members.pending ?? (facts.shapes.pending ? 'pending' : 'isPending');
    const suffix = { function: '()', ref: '.value', store: '', value: '' }[facts.shapes[path] ?? 'value'];
    return [
      `const wasPending = ${memberSource((parts.wrappers.drivers[step?.lane ?? 0] as Driver).made, path)}${suffix};`,
    ];
  }
  const leaky = steps.find(({ kind, timersAfter }) => kind === 'cancel' && timersAfter > 0);
  if (claim.kind === 'no-timer-after-cancel' && leaky?.fromCallback) needsPlayer('the callback cancels');
  const isDue =
    claim.kind === 'no-timer-when-idle'
      ? !step
      : claim.kind === 'no-timer-after-cancel' && isAfter && step === leaky;
  return isDue ? [`const timersLeft = ${parts.time.extras.countTimers};`] : [];
}

function actionLines(parts: TestParts, event: ScheduleEvent, call: number): string[] {
  const { kind, lane, shift, newWait, upcomingOnly } = event;
  const driver = parts.wrappers.drivers[lane] as Driver;
  const { claim } = parts.plan.finding;
  const guarded = (statement: string): string =>
    parts.mayThrow ? `try { ${statement} } catch (error) { ignore(error); }` : statement;
  const settle =
    driver.settle ??
    (kind === 'flush' && parts.plan.reproduction.recipe.playSettings.awaitsFlush
      ? 'await new Promise(process.nextTick);'
      : []);
  const acting = (source: string): string[] =>
    [guarded(driver.act?.(`${source};`) ?? `${source};`), settle].flat();
  const missing = (): never => needsPlayer(`the schedule has ${kind}`);
  switch (kind) {
    case 'call':
      if (call === 1 && driver.makesFirstCall) return [];
      return (claim.kind === 'returns' || claim.kind === 'diverted') && claim.call === call
        ? ['let returned;', ...acting(`returned = ${parts.call(driver, call, lane)}`)]
        : acting(parts.call(driver, call, lane));
    case 'cancel':
    case 'flush':
      return acting(parts.control(driver, kind, upcomingOnly ? '{ upcomingOnly: true }' : ''));
    case 'abort':
      return acting(`controller${parts.lanes > 1 ? laneName(lane).toUpperCase() : ''}.abort()`);
    case 'clock':
      return [
        parts.time.extras.setSystemTime(
          `Date.now() ${shift < 0 ? '-' : '+'} ${parts.time.ms(Math.abs(shift))}`,
        ),
      ];
    case 'render':
      return [driver.render?.(newWait) ?? missing()];
    case 'unmount':
    case 'end':
      return [driver[kind] ?? missing()];
    default:
      return missing();
  }
}

function advanceLines(parts: TestParts, { at, arrival }: ScheduleEvent): string[] {
  const time = parts.time.ms(at);
  if (arrival === 'normal') return [`await advanceTo(${time});`];
  const block = `${parts.time.extras.block(`Math.max(0, ${time} - now())`)} // the event loop is busy, so no timer fires`;
  return [
    arrival === 'first' ? `await advanceTo(${time - 1});` : 'await new Promise(process.nextTick);',
    block,
  ];
}

/** How many events from this one on are plain calls at equal gaps. */
function streamLength(parts: TestParts, start: number): number {
  const { events } = parts.plan.schedule;
  const [first, second] = [events[start] as ScheduleEvent, events[start + 1]];
  const gap = (second?.at ?? 0) - first.at;
  const length = events
    .slice(start)
    .findIndex(
      (event, index) =>
        event.kind !== 'call' ||
        Object.keys(eventData(event)).length > 2 ||
        event.at !== first.at + index * gap,
    );
  return /pending|returns|diverted|arguments/.test(parts.claim)
    ? 0
    : length < 0
      ? events.length - start
      : length;
}

export function eventLines(parts: TestParts): string[] {
  const { events } = parts.plan.schedule;
  const steps = parts.plan.facts.trace.steps.filter(({ fromCallback }) => !fromCallback);
  const [driver] = parts.wrappers.drivers as [Driver];
  const lines: string[] = [];
  let [call, stepIndex] = [0, 0];
  for (let index = 0; index < events.length;) {
    const event = events[index] as ScheduleEvent;
    if (event.at !== (events[index - 1]?.at ?? 0)) lines.push(...advanceLines(parts, event));
    const length = streamLength(parts, index);
    if (length >= SHORTEST_LOOP && !parts.mayThrow) {
      const gap = parts.time.ms((events[index + 1] as ScheduleEvent).at - event.at);
      const statement = `${parts.call(driver, 'call', 0)};`;
      const advance =
        gap > 0
          ? [
              `await advanceTo(${event.at > 0 ? `${parts.time.ms(event.at)} + ` : ''}(call - ${call + 1}) * ${gap});`,
            ]
          : [];
      lines.push(
        `for (let call = ${call + 1}; call <= ${call + length}; call++) {`,
        ...indented([...advance, driver.act?.(statement) ?? statement, driver.settle ?? []].flat()),
        '}',
      );
      [index, call, stepIndex] = [index + length, call + length, stepIndex + length];
      continue;
    }
    const step = /clock|render/.test(event.kind) ? undefined : steps[stepIndex++];
    const reading = (isAfter: boolean): string[] => (step ? readingLines(parts, step, isAfter) : []);
    lines.push(
      ...reading(false),
      ...actionLines(parts, event, event.kind === 'call' ? ++call : 0),
      ...reading(true),
    );
    index++;
  }
  // The last word of `pending()` is read right after the last timer.
  const end = parts.claim === 'pending' ? parts.time.ms(parts.plan.facts.trace.endedAt) : parts.time.end;
  return [...lines, `await advanceTo(${end});`, ...readingLines(parts, undefined, true)];
}
