import type { Feature, OptionName, OwnOption } from '../../../spec/contract.js';
import { numbersAround, SWITCH_VALUES } from '../../../spec/own-options.js';
import type { Callable } from '../callable.js';
import { optionsOfSlot } from '../convention/adapter-of.js';
import { type Slot, slotsOf } from '../convention/convention.js';
import { parameterNamesOf } from '../options/own-options.js';

const SCALARS: readonly OptionName[] = ['leading', 'trailing', 'debounceMode', 'maxWait'];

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
    return [{ name, values, standsFor, since: 4 }];
  };
  const places = Object.entries(parameterNamesOf(convention));
  return [...slotsOf(convention).flatMap(optionOf), ...ownOptions].map((option) => {
    const [place] = places.find(([, name]) => name === option.name) ?? [];
    return place ? { ...option, place } : option;
  });
}
