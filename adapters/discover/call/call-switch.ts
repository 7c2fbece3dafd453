import { readFunction } from '../../../source/signature/parameters.js';
import type { Convention, Slot } from '../convention/convention.js';
import { memberAt } from '../convention/members.js';
import type { ConventionProber } from '../convention-prober.js';
import { fails, measurePace } from '../probes.js';
import { CALLS, passesFirstArgument } from './proof.js';

/**
 * For a wrapper that is called as `(force, ...args)`. A schedule's first argument is an object, which would force every
 * call through, so each call is given `false` ahead of its own arguments. Undefined for any other wrapper.
 */
export function withCallSwitch(prober: ConventionProber, convention: Convention): Convention | undefined {
  if (convention.each || (convention.form !== 'function' && convention.form !== 'hook')) return undefined;
  const [first, ...others] = readFunction(
    memberAt(prober.peek(convention).made, convention.members.main),
  ).parameters;
  // A wrapper that passes its first argument on takes it for an ordinary one.
  if (!first?.name || first.isRest || passesFirstArgument(prober.player(convention))) return undefined;
  const withValue = (orElse: boolean): Convention => {
    const slot: Slot = { role: 'boolean', name: first.name, orElse };
    return { ...convention, each: others.length > 0 ? [slot, { role: 'args' }] : [slot] };
  };
  const [off, on] = [withValue(false), withValue(true)];
  const [offTrace, onTrace] = [off, on].map((each) => prober.play(each, `wait=100 ${CALLS}`));
  if (!offTrace || !onTrace || fails(offTrace) || offTrace.invocations.length === 0) return undefined;
  const timesOf = ({ invocations }: typeof offTrace): string => `${invocations.map(({ at }) => at)}`;
  const keepsIt = others.length === 0 || offTrace.invocations.some(({ call }) => call !== null);
  if (!keepsIt || timesOf(offTrace) === timesOf(onTrace)) return undefined;
  return measurePace(prober.player(off)) === 'passes' ? on : off;
}
