import type { Controls } from '../../../adapter.js';
import { argumentsFor } from '../arguments.js';
import type { WrapperRequest } from '../build.js';
import { type Slot, withKeys } from '../convention.js';
import { callMember } from '../members.js';

/** The argument through which a limiter got its limit: an options object, or the number itself. */
export const limitSlotOf = (stages: readonly (readonly Slot[])[]): Slot | undefined =>
  stages.flat().find((slot) => withKeys(slot).some(({ role }) => role === 'limit'));

/** A limiter's methods for pausing it and for changing its settings. Undefined if it has none. */
export function adjustmentsOf(
  { convention, options, callback }: WrapperRequest,
  made: unknown,
): Controls | undefined {
  const { pause, resume, update } = convention.members;
  if ((pause ?? update) === undefined) return undefined;
  const settingsWith = (limit: number): unknown[] =>
    argumentsFor([limitSlotOf(convention.stages) as Slot], { options: { ...options, limit }, fn: callback });
  return {
    ...(pause !== undefined &&
      resume !== undefined && {
        pause: () => callMember(made, pause, undefined, []),
        resume: () => callMember(made, resume, undefined, []),
      }),
    ...(update !== undefined && {
      update: (limit) => callMember(made, update, undefined, settingsWith(limit)),
    }),
  };
}
