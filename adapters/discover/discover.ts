import { profileById } from '../../spec/profiles/index.js';
import type { ForeignClock } from '../hosts/session.js';
import { Subject } from '../play/subject.js';
import type { Target } from '../target.js';
import { promisedOf } from '../target.js';
import { findAdapter } from './find-adapter.js';
import { findContract } from './find-contract.js';

/** The way into this room: from a loaded target to a subject with its finished contract. */
export function discover(
  target: Target,
  profileId: string | undefined,
  foreignClock: ForeignClock | undefined,
): Subject {
  const requested = profileId === undefined ? undefined : profileById(profileId);
  const callable = findAdapter(target, requested?.functions[0].features ?? [], foreignClock);
  const { adapter } = callable;
  const profile = requested ?? (adapter.profile === undefined ? undefined : profileById(adapter.profile));
  const promised = profile && promisedOf(profile, target, adapter);
  return new Subject({ ...callable, profile, promised, ...findContract(callable, profile, promised) });
}
