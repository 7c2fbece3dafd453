import { optionsOfSlot } from '../../adapters/discover/convention/adapter-of.js';
import { type Convention, listsOf, slotsOf } from '../../adapters/discover/convention/convention.js';
import type { LibraryTarget } from '../../adapters/libraries/library.js';
import type { Subject } from '../../adapters/play/subject.js';

const MAIN_ROLES = ['fn', 'wait', 'seconds', 'perSecond', 'value'];

/** Where the callback and the wait go. What has no convention is an adapter, or the reference. */
export function skeletonOf(convention: Convention | undefined): string {
  if (!convention) return 'function 0.0:fn 0.1:wait';
  const places = listsOf(convention).flatMap((slots, list) =>
    slots.flatMap((slot, position) =>
      (slot.keys ?? [slot])
        .filter(({ role }) => MAIN_ROLES.includes(role))
        .map(({ role, name }) => `${list}.${position}:${slot.keys ? name : role}`),
    ),
  );
  return [convention.form, ...places].join(' ');
}

const originOf = ({ found: { target } }: Subject): string =>
  target.isReference
    ? 'reference'
    : ((target as Partial<LibraryTarget>).libraryName?.[0] ??
      (target.version === undefined ? 'own' : target.name.replace(/(?!^)[@#].*|-\d.*/, '')));

/** Whether a caller who passes this option to the first would pass it in the same way to the second. */
export function takeOptionAlike(one: Subject, other: Subject, option: string): boolean {
  if (skeletonOf(one.found.convention) !== skeletonOf(other.found.convention)) return false;
  if (originOf(one) === originOf(other)) return true;
  // Between strangers, only if the second reads that very key.
  const keyIn = ({ found: { convention } }: Subject): string | undefined =>
    convention
      ? slotsOf(convention).find((slot) => optionsOfSlot(slot).some((each) => each === option))?.name
      : option;
  return other.found.convention !== undefined && keyIn(other) !== undefined && keyIn(one) === keyIn(other);
}
