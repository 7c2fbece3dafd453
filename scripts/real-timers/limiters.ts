import { setTimeout as sleep } from 'node:timers/promises';
import { type Helper, invoke, type Wrapper } from '../../adapters/adapter.js';
import { adapterOf } from '../../adapters/discover/convention/adapter-of.js';
import { installedLibraries } from '../../adapters/libraries/index.js';
import { libraryOf } from '../../adapters/libraries/library.js';
import { adapterOptions } from '../../adapters/play/options.js';
import { checkSubject } from '../../properties/check/check.js';
import { withSubject } from '../../properties/with-subject.js';
import { type Delivery, formatDeliveries } from '../../spec/judge/trace.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import {
  changed,
  isAdjustment,
  isCall,
  type Schedule,
  STANDARD_WAIT,
  scaled,
} from '../../spec/schedule/schedule.js';

// Replays the witnesses of rate limiters on Node's own timers, and compares when each call ran. Order alone would say little of a queue.

const SCALE = 5;
/** How far a real run may be from the virtual one, in milliseconds: a fifth of the scaled wait. */
const LEEWAY = 100;
const PLANNED_ERROR = new Error('The callback failed, as the schedule asked');

type Create = (callback: (call: unknown) => unknown) => Wrapper;

/** A change of the wall clock is played by adding to what `Date.now` gives. */
async function play({ settings, events }: Schedule, create: Create, endsAt: number): Promise<Delivery[]> {
  const calls = events.filter(isCall);
  const runs: Delivery[] = [];
  const [start, { now }] = [performance.now(), Date];
  let [shift, madeByCallback] = [0, calls.length];
  Date.now = () => now() + shift;
  const call = async (number: number): Promise<unknown> => invoke(wrapper, undefined, [number]);
  const wrapper = create((number) => {
    runs.push({ at: Math.round(performance.now() - start), call: Number(number) });
    const event = calls[Number(number) - 1];
    if (event?.reaction === 'recalls') call(++madeByCallback).catch(() => {});
    if (event?.reaction === 'throws') throw PLANNED_ERROR;
    return event?.rejects ? Promise.reject(PLANNED_ERROR) : sleep(event?.takes ?? 0);
  });
  for (const [index, event] of events.entries()) {
    const { kind, at, arrival } = event;
    if (arrival === 'blocked') while (performance.now() < start + at);
    else if (at > (events[index - 1]?.at ?? 0)) await sleep(start + at - performance.now());
    if (kind === 'call') call(calls.indexOf(event) + 1).catch(() => {});
    else if (kind === 'clock') shift += event.shift;
    else if (kind === 'update') wrapper.update?.(event.newLimit || (settings.limit ?? 1));
    else if (kind === 'cancel' || isAdjustment(kind)) wrapper[kind]?.();
  }
  await sleep(start + endsAt - performance.now());
  Date.now = now;
  return runs;
}

/** Undefined unless the target is a quota or a queue. A witness with a wait of an hour, or a garbage collection, is left out. */
const trialsOf = (target: string) =>
  withSubject(target, {}, (subject) => {
    if (!subject.contract.limiter) return undefined;
    const { results } = checkSubject(subject, { runs: 2000 });
    const witnesses = results.flatMap(({ findings }) =>
      findings.map(({ witness }) => parseSchedule(witness.schedule)),
    );
    const trials = witnesses
      .filter(
        ({ settings, events }) =>
          settings.wait === STANDARD_WAIT && events.every(({ kind }) => kind !== 'collect'),
      )
      .map((witness): Schedule => {
        const { settings, events } = scaled(witness, (ms) => ms * SCALE);
        return { settings, events: events.map((event) => changed(event, { shift: event.shift / SCALE })) };
      })
      .map((schedule) => ({ schedule, expected: subject.replay(schedule).invocations }));
    const { convention, target: loaded } = subject.found;
    const source = {
      specifier: loaded.origin?.specifier as string,
      name: loaded.origin?.exportName() as string,
    };
    return { count: witnesses.length, trials, convention, source, adapt: libraryOf(loaded)?.adapt };
  });

process.on('uncaughtException', (error) => {
  if (error !== PLANNED_ERROR) throw error;
});

let [witnesses, replayed, agreed] = [0, 0, 0];
for (const target of process.argv.length > 2 ? process.argv.slice(2) : installedLibraries()) {
  const found = await trialsOf(target);
  if (!found) continue;
  const { convention, source, adapt } = found;
  const module = await import(source.specifier);
  const helper: Helper = module[source.name] ?? module.default[source.name] ?? module.default;
  const adapter = convention ? adapterOf(convention, helper, () => undefined) : adapt?.(helper);
  witnesses += found.count;
  for (const { schedule, expected } of found.trials) {
    const endsAt =
      Math.max(...[...schedule.events, ...expected].map(({ at }) => at)) + 2 * SCALE * STANDARD_WAIT;
    const create: Create = (callback) =>
      adapter?.create(callback, { ...adapterOptions(schedule.settings), key: 'a' }) as Wrapper;
    const runs = await play(schedule, create, endsAt);
    const isNear = ({ at, call }: Delivery, index: number): boolean =>
      call === expected[index]?.call && Math.abs(at - expected[index].at) <= LEEWAY;
    replayed++;
    if (runs.length === expected.length && runs.every(isNear)) agreed++;
    else
      console.log(
        `${target} "${formatSchedule(schedule)}": virtual ${formatDeliveries(expected)}, real ${formatDeliveries(runs)}`,
      );
  }
}
console.log(
  `${replayed} of ${witnesses} witnesses were replayed, and in ${agreed} the same calls ran within ${LEEWAY} ms of the virtual time.`,
);
// Some of the libraries hold an interval for life.
process.exit(agreed === replayed ? 0 : 1);
