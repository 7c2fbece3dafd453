import { clock } from './clock.js';
import { patch, type Undo } from './patch.js';

const HostDate = Date;

const dateNow = (): number => clock.wallTime;

/** A plain function: a proxy would make each `Date.now()` slow. */
function VirtualDate(...args: unknown[]): Date | string {
  if (!new.target) return new HostDate(clock.wallTime).toString();
  return Reflect.construct(HostDate, args.length > 0 ? args : [clock.wallTime], new.target);
}
Object.assign(VirtualDate, {
  prototype: HostDate.prototype,
  now: dateNow,
  parse: HostDate.parse,
  UTC: HostDate.UTC,
});

const performanceNow = (): number => clock.uptime;

const uptime = (): number => clock.uptime / 1000;

const hrtime = Object.assign(
  ([seconds, nanoseconds] = [0, 0]): [number, number] => {
    const ms = clock.uptime - seconds * 1000 - nanoseconds / 1e6;
    return [Math.floor(ms / 1000), (ms % 1000) * 1e6];
  },
  { bigint: (): bigint => BigInt(clock.uptime) * 1_000_000n },
);

let randomState = 1;

export function reseedRandom(): void {
  randomState = 12_345;
}

/** Park-Miller. Seeded, so that jitter in a target replays. */
function random(): number {
  randomState = (randomState * 48_271) % 2_147_483_647;
  return randomState / 2_147_483_647;
}

function stamped(HostEvent: typeof Event): typeof Event {
  return class extends HostEvent {
    constructor(...args: ConstructorParameters<typeof Event>) {
      super(...args);
      Object.defineProperty(this, 'timeStamp', { value: clock.uptime });
    }
  };
}

const virtualEvents = { Event: stamped(Event), CustomEvent: stamped(CustomEvent) };

interface TemporalApi {
  readonly Now: { timeZoneId(): string };
  readonly Instant: { fromEpochMilliseconds(ms: number): { toZonedDateTimeISO(zone: string): ZonedTime } };
}
type ZonedTime = Record<'toPlainDateTime' | 'toPlainDate' | 'toPlainTime', () => unknown>;

function replaceTemporal({ Now, Instant }: TemporalApi): Undo[] {
  const instant = (): ReturnType<typeof Instant.fromEpochMilliseconds> =>
    Instant.fromEpochMilliseconds(dateNow());
  const zoned = (zone = Now.timeZoneId()): ZonedTime => instant().toZonedDateTimeISO(zone);
  return patch(Now, {
    instant,
    zonedDateTimeISO: zoned,
    plainDateTimeISO: (zone?: string) => zoned(zone).toPlainDateTime(),
    plainDateISO: (zone?: string) => zoned(zone).toPlainDate(),
    plainTimeISO: (zone?: string) => zoned(zone).toPlainTime(),
  });
}

export function replaceTimeSources(): Undo[] {
  const { Temporal } = globalThis as { Temporal?: TemporalApi };
  return [
    // The objects themselves are patched too, for code that keeps a reference to them.
    ...patch(Date, { now: dateNow }),
    ...patch(performance, { now: performanceNow }),
    ...patch(Math, { random }),
    ...patch(process, { hrtime, uptime }),
    ...patch(globalThis, { performance, Date: VirtualDate, ...virtualEvents }),
    ...(Temporal ? replaceTemporal(Temporal) : []),
  ];
}
