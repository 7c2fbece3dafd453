import { clock } from './clock.js';

const HostDate = Date;

export const dateNow = (): number => clock.wallTime;

/** A plain function: fake-timers' own `Date` is a proxy, which makes each `Date.now()` slow. */
export function VirtualDate(...args: unknown[]): Date | string {
  if (!new.target) return new HostDate(clock.wallTime).toString();
  return Reflect.construct(HostDate, args.length > 0 ? args : [clock.wallTime], new.target);
}
Object.assign(VirtualDate, {
  prototype: HostDate.prototype,
  now: dateNow,
  parse: HostDate.parse,
  UTC: HostDate.UTC,
});

export const performanceNow = (): number => clock.uptime;

export const uptime = (): number => clock.uptime / 1000;

export const hrtime = Object.assign(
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
export function random(): number {
  randomState = (randomState * 48_271) % 2_147_483_647;
  return randomState / 2_147_483_647;
}
