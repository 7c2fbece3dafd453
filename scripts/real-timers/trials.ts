import type { AdapterOptions } from '../../adapters/adapter.js';
import { type Convention, withoutDeclarations } from '../../adapters/discover/convention/convention.js';
import { adapterOptions } from '../../adapters/play/options.js';
import type { Subject } from '../../adapters/play/subject.js';
import { checkSubject } from '../../properties/check/check.js';
import { couldPlay } from '../../properties/earlier-searches.js';
import { withSubject } from '../../properties/with-subject.js';
import { type HostName, hasLimit } from '../../spec/contract.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { changed, type Schedule, scaled, waitsOf } from '../../spec/schedule/schedule.js';
import type { RealSchedule } from './play.js';

export interface Trial extends RealSchedule {
  readonly title: string;
  readonly specifier: string;
  readonly exportName: string;
  readonly convention: Convention;
  readonly options: AdapterOptions;
  /** The calls that the virtual clock saw delivered, in order. */
  readonly expected: string;
  readonly hosts: readonly HostName[];
}

export const SCALE = 5;
/** How far, once scaled, any one moment may be off without changing the outcome. */
const LEEWAY = 20;

const orderOn = (subject: Subject, schedule: Schedule): string =>
  subject
    .replay(schedule)
    .invocations.map(({ call }) => call ?? '?')
    .join(' ');

/** The host that it was found on, and the other if the virtual hosts agree. Node has no frames, for one. */
function hostsFor({ found: { player } }: Subject, schedule: Schedule): HostName[] {
  const orderIn = (host: HostName): string =>
    player
      .in({ host })
      .playFresh(schedule)
      .invocations.map(({ call }) => call)
      .join();
  return orderIn('node') === orderIn('browser') ? ['node', 'browser'] : [player.playSettings.host];
}

/** A real host cannot be made to change its clock, or to break a tie in a chosen way. */
function isPlayable(subject: Subject, schedule: Schedule): boolean {
  const { settings, events } = schedule;
  if (settings.wait === 0 || events.some(({ kind, arrival }) => kind === 'clock' || arrival === 'first'))
    return false;
  // The real player knows calls, cancel and flush, with a callback that returns at once.
  if (!couldPlay(1, schedule)) return false;
  const moments = [...new Set(events.map(({ at }) => at))];
  if (moments.some((at, index) => index > 0 && at - (moments[index - 1] as number) <= LEEWAY)) return false;
  const nudged = (moment: number, by: number): Schedule => ({
    settings,
    events: events.map((event) => changed(event, { at: event.at + (event.at === moment ? by : 0) })),
  });
  const order = orderOn(subject, schedule);
  return moments.every((moment) =>
    [LEEWAY, -LEEWAY].every((by) => moment + by < 0 || orderOn(subject, nudged(moment, by)) === order),
  );
}

/** The witnesses of a plain function's findings: how many there are, and those that real timers can play. */
export function trialsOf(target: string): Promise<{ witnesses: number; trials: Trial[] } | undefined> {
  return withSubject(target, {}, (subject) => {
    const {
      target: { origin },
      convention,
    } = subject.found;
    // The real player renders nothing, subscribes to nothing and awaits nothing.
    if (convention?.form !== 'function' || subject.contract.isAsync) return undefined;
    // limiters.ts replays these.
    if (hasLimit(subject.contract)) return undefined;
    const { results } = checkSubject(subject, { runs: 2000 });
    const witnesses = new Set(
      results.flatMap(({ findings }) => findings.map(({ witness }) => witness.schedule)),
    );
    const trials = [...witnesses]
      .map((text) => scaled(parseSchedule(text), (ms) => ms * SCALE))
      .filter((schedule) => isPlayable(subject, schedule))
      .map((schedule) => {
        const { settings, events } = schedule;
        const moments = [...events, ...subject.replay(schedule).invocations].map(({ at }) => at);
        return {
          title: `${target} "${formatSchedule(schedule)}"`,
          specifier: origin?.specifier as string,
          exportName: origin?.exportName() as string,
          convention: withoutDeclarations(convention),
          options: adapterOptions(settings),
          expected: orderOn(subject, schedule),
          hosts: hostsFor(subject, schedule),
          events,
          endsAt: Math.max(...moments) + 2.5 * Math.max(...waitsOf(settings.wait)),
        };
      });
    return { witnesses: witnesses.size, trials };
  });
}
