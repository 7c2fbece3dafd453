import type { Callback, Wrapper } from '../../../adapter.js';
import { argumentsFor } from '../arguments.js';
import { build, type WrapperRequest } from '../build.js';
import type { Convention, Slot } from '../convention.js';
import { callMember, controlsOf, memberAt } from '../members.js';
import { adjustmentsOf } from './adjustments.js';

/** A helper with neither a wrapper nor a key can know a callback only by its identity, so it gets the same one each time. */
export const keepsOneCallback = ({ form, stages, each, isByCallback }: Convention): boolean =>
  form !== 'gate' &&
  each !== undefined &&
  (stages.length === 0 || isByCallback === true) &&
  !each.some(({ role }) => role === 'key' || role === 'args');

/** Makes one call, by the convention, on what the helper returned. */
export function callerOf(
  { convention, callback, options, objects, setting }: WrapperRequest,
  made: () => unknown,
): Callback {
  const { members, each } = convention;
  if (!each) {
    return function (...args) {
      return callMember(made(), members.main, this, args);
    };
  }
  const isStable = keepsOneCallback(convention) || each.some(({ role }) => role === 'args');
  return function (...args) {
    const fn = isStable ? callback : (): unknown => callback.apply(this, args);
    return callMember(
      made(),
      members.main,
      this,
      argumentsFor(each as Slot[], { options, fn, args, objects, step: setting?.currentStep() }),
    );
  };
}

const isAtItsUsualPath = (made: unknown, name: string, path: string | undefined): boolean =>
  path === name || (path === undefined && memberAt(made, name) === undefined);

let latestKeyed: unknown;

export function fromFunction(request: WrapperRequest): Wrapper {
  const { convention, callback, options, objects, setting } = request;
  const { members, each } = convention;
  // With a key, the lanes of a schedule stand for keys of one instance, not for separate instances.
  const sharesInstance =
    Boolean(setting?.lane) &&
    !setting?.isApart &&
    each?.some(({ role }) => role === 'key' || role === 'client');
  const made = sharesInstance ? latestKeyed : build(request, { options, fn: callback, objects });
  if (each) latestKeyed = made;
  request.onMade?.(made);
  if (typeof memberAt(made, members.main) !== 'function') return undefined as never;
  const isWrapperAlready =
    !each &&
    members.main === '' &&
    (members.pause ?? members.update) === undefined &&
    isAtItsUsualPath(made, 'cancel', members.cancel) &&
    isAtItsUsualPath(made, 'flush', members.flush);
  if (isWrapperAlready) return made as Wrapper;
  const holder = (): unknown => made;
  return Object.assign(
    callerOf(request, holder),
    controlsOf(holder, members, undefined, options.key),
    adjustmentsOf(request, made),
  );
}
