import type { Feature, OptionName, OwnOption } from '../../../spec/contract.js';
import { numbersAround, SWITCH_VALUES } from '../../../spec/own-options.js';
import type { OwnValue } from '../../../spec/schedule/schedule.js';
import type { Player } from '../../play/player.js';
import type { Callable } from '../callable.js';
import { optionsOfSlot } from '../convention/adapter-of.js';
import { type Slot, slotsOf } from '../convention/convention.js';
import { MIXED_CALLS, parameterNamesOf } from '../options/own-options.js';
import { differ } from '../probes.js';

const SCALARS: readonly OptionName[] = ['leading', 'trailing', 'debounceMode', 'maxWait'];

/** A standard option that is taken and ignored is not supported. Some matter only while the callback is still running. */
function hasEffect(player: Player, name: string, values: readonly OwnValue[]): boolean {
  return [
    MIXED_CALLS,
    'call@1000:takes=300 call@1010 call@1150 call@1160',
    'call@1000 call@1010 cancel@1020 call@1030',
  ].some((calls) =>
    values.some((value) => differ(player, `wait=100 ${calls}`, `wait=100 own.${name}=${value} ${calls}`)),
  );
}

/**
 * All that is varied without a known meaning: what probing found values for, the helper's own switches, and a standard
 * option that its kind has no rules for, such as a throttle's `maxWait`.
 */
export function listOwnOptions(
  { convention, ownOptions = [], player }: Callable,
  features: readonly Feature[],
): OwnOption[] {
  if (!convention) return [];
  const optionOf = (slot: Slot): OwnOption[] => {
    const name = slot.name ?? slot.role;
    if (slot.role === 'boolean') return [{ name, values: SWITCH_VALUES }];
    const [standsFor, second] = optionsOfSlot(slot);
    if (!standsFor || second || !SCALARS.includes(standsFor) || features.includes(standsFor)) return [];
    const values = standsFor === 'maxWait' ? numbersAround(player.playSettings.fixedWait) : SWITCH_VALUES;
    return hasEffect(player, name, values) ? [{ name, values, standsFor, since: 4 }] : [];
  };
  const places = Object.entries(parameterNamesOf(convention));
  return [...slotsOf(convention).flatMap(optionOf), ...ownOptions].map((option) => {
    const [place] = places.find(([, name]) => name === option.name) ?? [];
    return place ? { ...option, place } : option;
  });
}
