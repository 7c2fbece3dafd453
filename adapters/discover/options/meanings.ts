import { isNamedFor } from '../../../source/signature/names.js';
import { EDGES } from '../../../spec/contract.js';
import { LONGEST_DELAY } from '../../../spec/limits.js';
import { CALLS, isLimit } from '../call/proof.js';
import { optionsOfSlot } from '../convention/adapter-of.js';
import { type Convention, hasRole, type Slot, slotsOf } from '../convention/convention.js';
import type { ConventionProber } from '../convention-prober.js';
import { attempt, BURST, differ, fails, heedsAbort, measureEdges, measurePace, runTimes } from '../probes.js';

// What a parameter or a key means, by what it does.

/** Gives the convention with another slot in the place of the one in question. */
export type Put = (slot: Slot) => Convention;

/** A ceiling that never comes into play, and that a timer can still hold. */
export const NO_CEILING = Math.floor(LONGEST_DELAY / 1e9) * 1e9;

/** A key with one of these names gets that role without a probe, so that a broken one is reported and not left untried. */
export const PROMISING_NAMES = [
  'leading',
  'trailing',
  'noLeading',
  'noTrailing',
  'edges',
  'debounceMode',
  'signal',
] as const;

const STEADY = 'call@1000:times=12:every=60';
/** Fixed and sliding windows, between which a switch such as `strict` chooses, are alike at a limit of 1. */
const ACROSS_WINDOWS = 'limit=2 call@1000 call@1090 call@1110 call@1120';

export function isFree(convention: Convention, slot: Slot): boolean {
  const taken = slotsOf(convention).flatMap(optionsOfSlot);
  return !optionsOfSlot(slot).some((option) => taken.includes(option));
}

export function hasEffect(prober: ConventionProber, put: Put, slot: Slot): boolean {
  const player = prober.player(put(slot));
  if (slot.role === 'signal') return heedsAbort(player);
  if (slot.role === 'maxWait') return differ(player, `wait=100 ${STEADY}`, `wait=100 maxWait=200 ${STEADY}`);
  const [name = `own.${slot.name}`] = optionsOfSlot(slot);
  const others =
    name === 'leading'
      ? ['', 'trailing=true']
      : name === 'trailing'
        ? ['', 'leading=false', 'leading=true']
        : [''];
  return others.some((other) =>
    differ(player, `wait=100 ${name}=true ${other} ${BURST}`, `wait=100 ${name}=false ${other} ${BURST}`),
  );
}

export function asBoolean(prober: ConventionProber, put: Put, slot: Slot): Slot | undefined {
  const own: Slot = { ...slot, role: 'boolean', name: slot.name?.replace(/^_+/, '') || 'flag' };
  const player = prober.player(put(own));
  const [on, off] = [`own.${own.name}=true`, `own.${own.name}=false`];
  if (fails(attempt(player, `wait=100 ${on} ${BURST}`))) return undefined;
  const differsOn = (calls: string): boolean =>
    differ(player, `wait=100 ${on} ${calls}`, `wait=100 ${off} ${calls}`);
  if (!differsOn(BURST))
    return slot.declared?.kind === 'boolean' || (hasRole(put(slot), 'limit') && differsOn(ACROSS_WINDOWS))
      ? own
      : undefined;
  const [edgesOn, edgesOff] = [measureEdges(player, on), measureEdges(player, off)];
  const flipped = EDGES.filter((edge) => edgesOn[edge] !== edgesOff[edge]);
  const paces = [measurePace(player, on), measurePace(player, off)];
  // One that makes another kind of function, or none, is no edge.
  const isEdge =
    (paces[0] === paces[1] && paces[0] === measurePace(player)) ||
    (paces.includes('never') && flipped.length === 1);
  // If `immediate: true` stops every run, no edge can be measured, so its name decides.
  if (paces[0] === 'never' && /^(is)?(immediate|leading|atBegin)/i.test(own.name ?? '')) {
    const leading: Slot = { ...slot, role: 'leading' };
    if (isFree(put(slot), leading)) return leading;
  }
  const edge = flipped.length === 2 && /trail/i.test(own.name ?? '') ? 'trailing' : flipped[0];
  if (!edge || !isEdge) return own;
  const found: Slot = {
    ...slot,
    role: edgesOn[edge] ? edge : edge === 'leading' ? 'noLeading' : 'noTrailing',
  };
  return isFree(put(slot), found) ? found : own;
}

function asCeiling(prober: ConventionProber, put: Put, slot: Slot, isKey: boolean): Slot | undefined {
  const found: Slot = { ...slot, role: 'maxWait' };
  const isUsualKey = isKey && slot.name === 'maxWait';
  const endless = prober.player(put({ ...found, orElse: NO_CEILING }));
  const keepsTime = runTimes(endless, 'wait=100 call@1000 call@1400').filter((at) => at <= 1600).length === 2;
  const isCeiling =
    keepsTime && measurePace(endless) === 'starves' && measurePace(endless, 'maxWait=200') === 'paces';
  if (!isCeiling) return isUsualKey ? found : undefined;
  // With a default ceiling it would be no debounce at every wait.
  const hasDefault = measurePace(prober.player(put(found)), '', 3_600_000) !== 'starves';
  if (isUsualKey)
    return hasDefault && prober.target.isNamedDebounce() ? { ...found, orElse: NO_CEILING } : found;
  return hasDefault || !prober.target.isNamedDebounce() ? { ...found, orElse: NO_CEILING } : found;
}

function asLimit(prober: ConventionProber, put: Put, slot: Slot): Slot | undefined {
  const found: Slot = { ...slot, role: 'limit' };
  return isLimit(prober.player(put(found))) ? found : undefined;
}

export function asNumber(prober: ConventionProber, put: Put, slot: Slot, isKey: boolean): Slot | undefined {
  const convention = put(slot);
  return (
    (hasRole(convention, 'maxWait') ? undefined : asCeiling(prober, put, slot, isKey)) ??
    (hasRole(convention, 'limit') ? undefined : asLimit(prober, put, slot))
  );
}

export function asFallback(prober: ConventionProber, put: Put, slot: Slot): Slot | undefined {
  const found: Slot = { ...slot, role: 'fallback' };
  const isPromised = prober.wanted.includes('fallback') || isNamedFor('fallback', { name: slot.name ?? '' });
  return isPromised && prober.play(put(found), `wait=100 ${CALLS}`).fallbacks.length > 0 ? found : undefined;
}
