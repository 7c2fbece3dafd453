import type { Contract } from '../../../spec/contract.js';
import { observe } from '../../../spec/judge/observation.js';
import { formatOptions } from '../../../spec/schedule/format.js';
import { STANDARD_WAIT } from '../../../spec/schedule/schedule.js';
import { type Evidence, TRAITS } from '../../../spec/traits/index.js';
import type { TraitProbe } from '../../../spec/traits/trait.js';
import type { Player } from '../../play/player.js';
import { probe } from '../probes.js';

export function findTraits(
  player: Player,
  facts: Omit<Contract, 'traits'>,
): { traits: Contract['traits']; evidence: Evidence } {
  const traits: Record<string, string> = {};
  const evidence: Record<string, Evidence[string]> = {};
  let lastPlayed: Evidence[string] | undefined;
  const wait = facts.fixedWait ?? STANDARD_WAIT;
  const [first, ...others] = facts.modes;
  const traitProbe: TraitProbe = {
    ...facts,
    modes: [first, ...others.filter(({ options, doubt }) => !options.own && !doubt)],
    wait,
    awaitsFlush: player.playSettings.awaitsFlush === true,
    play({ options }, events, ownWait = wait) {
      const schedule = [`wait=${ownWait}`, formatOptions(options), events].filter(Boolean).join(' ');
      const trace = probe(player, schedule);
      lastPlayed = { schedule, ...observe(trace) };
      return trace;
    },
  };
  for (const trait of TRAITS) {
    const value = trait.measure(traitProbe);
    if (value === undefined || !lastPlayed) continue;
    traits[trait.id] = value;
    evidence[trait.id] = lastPlayed;
  }
  return { traits, evidence };
}
