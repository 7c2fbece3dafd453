import { isNamedFor, type Role } from '../../../source/signature/names.js';
import { orUndefined } from '../../../spec/errors.js';
import { fingerprint, type Trace } from '../../../spec/judge/trace.js';
import { steadyCalls } from '../../../spec/profiles/profile.js';
import { clock } from '../../hosts/clock.js';
import type { Player } from '../../play/player.js';
import { identify, tokensOf } from '../../play/tokens.js';
import type { Planted } from '../convention/arguments.js';
import {
  type Convention,
  hasRole,
  mapSlots,
  showsValues,
  slotsOf,
  WAIT_ROLES,
} from '../convention/convention.js';
import { outputReader } from '../convention/forms/containers.js';
import type { ConventionProber } from '../convention-prober.js';
import { attempt, differ, fails, numberSpy, runTimes } from '../probes.js';

// The plays that prove a convention: the callback must run, and a longer wait must make it run later or less often.

const START = 1000;
export const CALLS = `call@${START} ${steadyCalls(1010, 1610, 150)}`;
/** A run any later than this is on another scale than the wait: the number counts frames, say. */
const LATEST = 1610 + 600;

const ranInTime = (trace: Trace): boolean =>
  !fails(trace) &&
  trace.invocations.length > 0 &&
  trace.invocations.every(({ at }) => at >= START && at <= LATEST);

export const failsOrRejects = (trace: Trace): boolean =>
  fails(trace) ||
  trace.steps.some(
    ({ call, promise }) =>
      promise?.state === 'rejected' && trace.invocations.some((run) => run.call === call),
  );

/** Whether the helper fails with a plain callback and not with an async one, as `fn().then(…)` does. `plain` is its trace for `text`. */
export const needsAsyncCallback = (player: Player, text: string, plain = attempt(player, text)): boolean =>
  plain.invocations.length > 0 &&
  failsOrRejects(plain) &&
  !failsOrRejects(attempt(player, `callback=async ${text}`));

/** If it needs an async callback, this play and later ones get one. */
export function playSettled(prober: ConventionProber, convention: Convention, text: string): Trace {
  prober.playSettings = { ...prober.playSettings, needsAsyncCallback: false };
  const trace = prober.play(convention, text);
  if (!needsAsyncCallback(prober.player(convention), text, trace)) return trace;
  prober.playSettings = { ...prober.playSettings, needsAsyncCallback: true };
  return prober.play(convention, text);
}

/** To round the time to seconds, as in `Math.floor(Date.now() / 1000)`. */
const ROUNDING = /(floor|round|ceil|trunc|parseInt)\(.*\/ ?(1000|1e3)|(1000|1e3)\)? ?(\||>>) ?0/;

/** A helper that rounds the time to seconds would see no wait in 0.1 s, so its clock is run a thousand times as fast. */
export function chooseScale(prober: ConventionProber, convention: Convention): void {
  prober.playSettings = {
    ...prober.playSettings,
    countsSeconds: hasRole(convention, 'seconds') && ROUNDING.test(prober.reading.text),
  };
}

function isSlower(long: Trace, short: Trace): boolean {
  if (fails(long) || fingerprint(long) === fingerprint(short)) return false;
  const more = long.invocations.length - short.invocations.length;
  return (
    more < 0 ||
    (more === 0 && long.invocations.every(({ at }, index) => at >= (short.invocations[index]?.at ?? 0)))
  );
}

/** `short` is its trace for `CALLS` at a wait of 100. */
export function waitHasEffect(prober: ConventionProber, convention: Convention, short: Trace): boolean {
  if (short.refusal !== undefined) return false;
  const player = prober.player(convention);
  const heeds = (calls: string, trace = attempt(player, `wait=100 ${calls}`)): boolean =>
    ranInTime(trace) && isSlower(attempt(player, `wait=400 ${calls}`), trace);
  // If a burst gives no run at all, a lone call may still show that the wait is heeded.
  if (!heeds(CALLS, short) && (short.invocations.length > 0 || short.crash || !heeds(`call@${START}`)))
    return false;
  if (
    hasRole(convention, 'key') &&
    !differ(player, 'wait=100 call@1000 call@1010', 'wait=100 call@1000 call@1010:on=b')
  )
    return false;
  return !hasRole(convention, 'limit') || isLimit(player);
}

/** A higher limit lets as many more calls through at once, and does so again after a pause. */
export function isLimit(player: Player): boolean {
  const atOnce = (limit: number): number[] => {
    const times = runTimes(
      player,
      `wait=100 limit=${limit} call@1000:times=8:every=1 call@5000:times=8:every=1`,
    );
    return [1000, 5000].map((start) => times.filter((at) => at >= start && at < start + 50).length);
  };
  const [low, high] = [atOnce(2), atOnce(5)];
  return low.every((count, burst) => count > 0 && high[burst] === count + 3);
}

/** Whether the callback's first argument is that of the call. */
export function passesFirstArgument(player: Player): boolean {
  let got: unknown;
  const spied = player.withCallback(
    (callback) =>
      function (...args) {
        [got] = args;
        return callback.apply(this, args);
      },
  );
  attempt(spied, `wait=100 call@${START}`);
  return got === tokensOf(1).args[0];
}

export function withWaitSpy(convention: Convention): [Convention, { wasRead: boolean }] {
  const spy = numberSpy(100);
  const planted = mapSlots(convention, (slot) =>
    WAIT_ROLES.includes(slot.role as Role) ? ({ ...slot, plant: () => spy } as Planted) : slot,
  );
  return [planted, spy];
}

/** Whether the wait, and the callback if it takes one, are where the names of the parameters say. */
export const isAsNamed = (convention: Convention): boolean =>
  (hasRole(convention, 'fn') ? (['fn', 'wait'] as const) : (['wait'] as const)).every((role) =>
    slotsOf(convention).some(
      (slot) => slot.role === role && slot.declared && isNamedFor(role, slot.declared),
    ),
  );

/** A weaker proof, for a helper so broken that its wait has no effect: it runs the callback, uses the clock, and reads the wait or has a parameter named so. */
export function waitIsRead(prober: ConventionProber, convention: Convention): boolean {
  const [planted, spy] = withWaitSpy(convention);
  if (
    !ranInTime(playSettled(prober, planted, `wait=100 ${CALLS}`)) ||
    !(spy.wasRead || isAsNamed(convention)) ||
    !clock.wasUsed ||
    clock.usedFrames
  )
    return false;
  // One that opens again only after a very long time has a wait in minutes or hours.
  const times = runTimes(prober.player(convention), 'wait=1 call@1000 call@1100 call@7300000');
  return !(times.length === 2 && (times[1] as number) >= 7_300_000);
}

/**
 * For a ref or getter that takes each new value and tells nobody, as a `customRef` does that forgets `trigger()`.
 * No run is seen, yet reading it in the end gives the call's value.
 */
export function changesUnseen(prober: ConventionProber, convention: Convention): boolean {
  if (!showsValues(convention) || convention.members.main !== '' || !isAsNamed(convention)) return false;
  let made: unknown;
  const player = prober.player(convention, (given) => {
    made = given;
  });
  const trace = attempt(player, `wait=100 call@${START}`);
  if (fails(trace) || trace.invocations.length > 0 || !clock.wasUsed) return false;
  return orUndefined(() => identify([outputReader(made, '')()])) === 1;
}
