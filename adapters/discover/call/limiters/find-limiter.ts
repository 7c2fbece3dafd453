import { isNamedConcurrency, LIMITER_NAME, numberRoles } from '../../../../source/signature/limiter-names.js';
import { fingerprint } from '../../../../spec/judge/trace.js';
import {
  type Convention,
  hasRole,
  isHook,
  isKeyed,
  mapSlots,
  type Slot,
  slotsOf,
  TIMING_ROLES,
} from '../../convention/convention.js';
import type { ConventionProber } from '../../convention-prober.js';
import { chooseScale, playSettled } from '../proof.js';
import { withAnswers } from './answers.js';
import { withNumbers } from './numbers.js';
import { type BuiltIn, proveLimiter } from './proof.js';
import { limiterShapes } from './shapes.js';

export interface LimiterCall extends BuiltIn {
  readonly convention: Convention;
}

const MOST_RUNAWAYS = 3;

/** Whether its name, or a count beside another number, suggests a rate limiter or a job queue. */
export function isLikeLimiter({ target, reading, helper }: ConventionProber): boolean {
  if (target.isNamedDebounce()) return false;
  const numbers = reading.parameters
    .flatMap((parameter) => [parameter, ...(parameter.keys ?? [])])
    .map(({ name }) => numberRoles(name))
    .filter((roles) => roles.length > 0);
  return (
    [helper.name, target.origin?.exportName() ?? ''].some((name) => LIMITER_NAME.test(name)) ||
    (numbers.length > 1 && numbers.some(([role]) => role === 'limit'))
  );
}

/** Tries one change to each slot that `change` has one for, and keeps those that pass the test. */
function changedWhere(
  start: Convention,
  change: (slot: Slot) => Slot | undefined,
  isRight: (changed: Convention) => boolean,
): Convention {
  return slotsOf(start).reduce((best, slot) => {
    const other = change(slot);
    const tried = other && mapSlots(best, (each) => (each.declared === slot.declared ? other : each));
    return tried && isRight(tried) ? tried : best;
  }, start);
}

/** Keeps only the roles that show an effect, and finds a cap on concurrency. */
function refined(
  prober: ConventionProber,
  { convention: start, fixedWait: wait = 1000, fixedLimit = 3 }: LimiterCall,
): Convention {
  const play = (convention: Convention, events: string) =>
    prober.play(convention, `wait=${wait} limit=3 ${events}`);
  const [full, at] = [`call@${10 * wait}:times=${fixedLimit + 1}`, 10 * wait];
  const passed = (convention: Convention, events: string): number =>
    play(convention, events).invocations.filter((run) => run.at < at + wait / 2).length;
  // One count for all callers is a design too. Its second wrapper is then a second instance.
  const isPerKey =
    isKeyed(start) && passed(start, `${full} call@${at}:on=b`) > passed(start, `${full} call@${at}`);
  const keyed = mapSlots(start, (slot): Slot => {
    if (isPerKey || (slot.role !== 'key' && slot.role !== 'client')) return slot;
    return slot.role === 'key' ? { ...slot, role: 'literal', orElse: 'key' } : { ...slot, role: 'request' };
  });
  const heavy = `call@${at}:weight=2:times=${fixedLimit}`;
  const weighed = changedWhere(
    keyed,
    (slot) =>
      slot.role !== 'weight'
        ? undefined
        : slot.declared?.isOptional
          ? { ...slot, role: '_' }
          : { ...slot, role: 'literal', orElse: 1 },
    (light) => passed(light, heavy) <= passed(keyed, heavy),
  );
  const story = `${full} call@${at + wait}:times=${fixedLimit + 1} call@${at + 3 * wait}:times=${fixedLimit + 1}`;
  const print = fingerprint(play(weighed, story));
  const keys = slotsOf(weighed).flatMap((slot) => slot.keys ?? []);
  // Keys that were guessed from the text may be none of its options. A count is told from a default by a second limit.
  const lean = changedWhere(
    weighed,
    (slot) =>
      keys.includes(slot) &&
      slot.role !== '_' &&
      !slot.declared?.kind &&
      slot.declared?.isOptional &&
      !slot.declared.hasDefault
        ? { ...slot, role: '_' }
        : undefined,
    (without) =>
      fingerprint(play(without, story)) === print &&
      proveLimiter(prober, without) !== undefined &&
      hasRole(without, 'limit') === hasRole(weighed, 'limit') &&
      hasRole(without, ...TIMING_ROLES) === hasRole(weighed, ...TIMING_ROLES),
  );
  const running = (convention: Convention, cap: number): number =>
    prober
      .play(convention, `wait=${wait} limit=5 concurrency=${cap} call@${at}:takes=${20 * wait}:times=5`)
      .invocations.filter((run) => run.at < at + 15 * wait).length;
  const capped = changedWhere(
    lean,
    (slot) =>
      isNamedConcurrency(slot.name ?? '') && lean.form !== 'gate'
        ? { ...slot, role: 'concurrency' }
        : undefined,
    (tried) => running(tried, 3) > running(tried, 1),
  );
  return mapSlots(capped, (slot) =>
    slot.keys ? { ...slot, keys: slot.keys.filter(({ role }) => role !== '_') } : slot,
  );
}

function prove(prober: ConventionProber, candidate: Convention): LimiterCall | undefined {
  chooseScale(prober, candidate);
  for (const convention of withAnswers(prober, candidate)) {
    playSettled(prober, convention, `wait=100 call@1000`);
    const builtIn = proveLimiter(prober, convention);
    // One that wraps a callback and counts nothing is left to the forms of throttles, which do not look into merged options.
    const isOwnForm = convention.each || builtIn?.fixedLimit || hasRole(convention, 'limit', 'object');
    if (builtIn && isOwnForm) return { ...builtIn, convention: refined(prober, { ...builtIn, convention }) };
  }
  return undefined;
}

/** Finds how a rate limiter or a job queue is made and asked. Undefined if the helper is none. */
export function findLimiter(prober: ConventionProber, base: Convention): LimiterCall | undefined {
  if (isHook(base) || prober.target.isNamedDebounce()) return undefined;
  const { playSettings, runaways } = prober;
  prober.playSettings = { ...playSettings, isLimiter: true };
  for (const shape of limiterShapes(prober, base))
    for (const candidate of withNumbers(shape)) {
      const call = prober.runaways - runaways > MOST_RUNAWAYS ? undefined : prove(prober, candidate);
      if (call) return call;
    }
  prober.playSettings = playSettings;
  return undefined;
}
