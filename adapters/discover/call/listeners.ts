import { type Convention, hasRole, mapSlots, type Slot, slotsOf } from '../convention/convention.js';
import type { ConventionProber } from '../convention-prober.js';
import { passesFirstArgument } from './proof.js';

// A listener such as `onResult` runs whenever the callback does, so a call that takes it for the callback is proved too.

const mayBeCallback = ({ role, declared }: Slot): boolean =>
  (role === '_' || role === 'handler') &&
  declared !== undefined &&
  !declared.isOptional &&
  (declared.kind ?? 'function') === 'function';

/** The same call, with the callback in the place of a required parameter that got nothing of use. */
function rivalsOf(convention: Convention): Convention[] {
  return slotsOf(convention)
    .filter(mayBeCallback)
    .map(({ declared }) =>
      mapSlots(convention, (slot) => {
        if (slot.declared === declared) return { ...slot, role: 'fn' };
        if (slot.role === 'fn') return { ...slot, role: slot.declared?.isOptional ? '_' : 'handler' };
        // A key with no role is no part of a convention.
        const keys = slot.keys?.filter(({ role }) => role !== '_');
        return keys ? { ...slot, keys } : slot;
      }),
    );
}

/** Calls in which another parameter is likelier to be the callback: it gets the arguments, or it is the only one that is required. */
export function likelierCallbacks(prober: ConventionProber, convention: Convention): Convention[] {
  const rivals = hasRole(convention, 'fn') ? rivalsOf(convention) : [];
  if (rivals.length === 0) return [];
  const getsArguments = (each: Convention): boolean => passesFirstArgument(prober.player(each));
  const isOptional = slotsOf(convention).some(({ role, declared }) => role === 'fn' && declared?.isOptional);
  return isOptional || !getsArguments(convention) ? rivals.filter(getsArguments) : [];
}
