import { profileById } from '../../spec/profiles/index.js';
import { promisedFor } from '../../spec/profiles/profile.js';
import type { LibraryFunction, Usage } from '../libraries/library.js';
import { type Call, findCall, isProved, statedCall } from './call/find-call.js';
import type { Promised } from './callable.js';
import { optionsOfSlot } from './convention/adapter-of.js';
import { mapSlots, slotsOf } from './convention/convention.js';
import { parseConvention } from './convention/notation.js';
import type { ConventionProber } from './convention-prober.js';
import { hasEffect } from './options/meanings.js';
import { measureEdges } from './probes.js';

// A library's record follows its docs. A release may be called in another way, or have promised something else.

export interface LibraryCall {
  readonly call: Call;
  readonly isStated: boolean;
  readonly promised: Promised;
  readonly notes: readonly string[];
}

const OTHER_RELEASE =
  'This release has neither the edge options nor the default edges that are documented today, so unless a profile is asked for it is held to the edges that it has.';

function confirm(prober: ConventionProber, { as, defaults }: Usage): Call | undefined {
  if (as === undefined) return undefined;
  const call = statedCall(
    prober,
    mapSlots(parseConvention(as), (slot) => (slot.role === 'edges' ? { ...slot, defaults } : slot)),
  );
  const edges = slotsOf(call.convention).filter((slot) =>
    optionsOfSlot(slot).some((name) => name === 'leading' || name === 'trailing'),
  );
  const isHeeded = (): boolean =>
    edges.length === 0 || edges.some((slot) => hasEffect(prober, () => call.convention, slot));
  return isProved(prober, call) && isHeeded() ? call : undefined;
}

export function findLibraryCall(
  prober: ConventionProber,
  { usages, notes = [], waives }: LibraryFunction,
): LibraryCall {
  const promisedBy = ({ as, ...usage }: Usage): Promised => ({ ...usage, waives, isDocumented: true });
  for (const usage of usages) {
    const call = confirm(prober, usage);
    if (call) return { call, isStated: true, promised: promisedBy(usage), notes };
  }
  const [usage] = usages;
  const call = findCall(prober);
  const name = prober.target.isNamedDebounce() ? 'debounce' : 'throttle';
  const defaults =
    usage.defaults ??
    (usage.profile === undefined ? undefined : promisedFor(profileById(usage.profile), name).defaults);
  const { leading, trailing } = measureEdges(prober.player(call.convention));
  // A release that takes other arguments and also has other default edges, as underscore 1.1.7 does, is not held to today's docs.
  const isOther =
    usage.as !== undefined &&
    defaults !== undefined &&
    (leading !== defaults.leading || trailing !== defaults.trailing);
  if (isOther) return { call, isStated: false, promised: { kind: usage.kind }, notes: [OTHER_RELEASE] };
  return { call, isStated: false, promised: promisedBy(usage), notes };
}
