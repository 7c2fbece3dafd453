import { fingerprint } from '../../spec/judge/trace.js';
import { profileById } from '../../spec/profiles/index.js';
import type { Adapter } from '../adapter.js';
import type { Player } from '../play/player.js';
import { promisedOf, type Target } from '../target.js';
import { BURST, measureEdges, probe } from './probes.js';

// A library's adapter follows today's docs. An early release may have promised something else.

const EDGE_OPTIONS = ['', 'leading=true', 'leading=false', 'trailing=true', 'trailing=false'];
const NOTE =
  'This release has neither the edge options nor the default edges of later ones, so unless a profile is asked for it is held to the edges that it has.';

/** True only if both signs show: other defaults alone could be a fault. */
export function predatesAdapter(target: Target, adapter: Adapter, player: Player): boolean {
  const promised =
    adapter.profile === undefined ? undefined : promisedOf(profileById(adapter.profile), target, adapter);
  const defaults = adapter.defaults ?? promised?.defaults;
  const offered = adapter.options ?? promised?.features ?? [];
  if (!defaults || !offered.some((name) => name === 'leading' || name === 'trailing')) return false;
  const { leading, trailing } = measureEdges(player);
  if (leading === defaults.leading && trailing === defaults.trailing) return false;
  const outcomes = EDGE_OPTIONS.map((options) => fingerprint(probe(player, `wait=100 ${options} ${BURST}`)));
  return new Set(outcomes).size === 1;
}

/** The same library, with its calling convention and none of its promises. */
export function asOlderRelease(target: Target): Target {
  return {
    ...target,
    notes: [NOTE],
    load() {
      const { create, receiver } = target.load() as Adapter;
      return { create, receiver, options: [] };
    },
  };
}
