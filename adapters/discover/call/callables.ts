import type { Convention } from '../convention/convention.js';
import { methodNames } from '../convention/members.js';

// Which members of what a helper returned are worth a trial.

export const LIKELY_CALL =
  /^(0|call|run|exec(ute)?|maybeExecute|trigger|invoke|schedule|fire|throttled?|debounced?)(Fn|Function|Callback)?$/i;
export const NOT_THE_CALL = /^(cancel|clear|flush|reset|stop|abort|dispose|destroy|pending|is[A-Z]|get[A-Z])/;
export const MOST_MEMBERS = 4;
/** For the forms with two steps, where each first step multiplies the second. */
export const MOST_FIRST_STEPS = 12;

export const isPrivate = (name: string): boolean => name.startsWith('_');

/** The paths of the functions in what a helper returned. A name with `_` counts only if there is no other. */
export function callablesOf(made: unknown): string[] {
  if (typeof made === 'function') return [''];
  const names = methodNames(made).filter((name) => !NOT_THE_CALL.test(name));
  const offered = names.filter((name) => !isPrivate(name));
  return (offered.length === 0 && names.length === 1 ? names : offered)
    .sort((one, other) => Number(LIKELY_CALL.test(other)) - Number(LIKELY_CALL.test(one)))
    .slice(0, MOST_MEMBERS);
}

export const withMain = (convention: Convention, main: string): Convention => ({
  ...convention,
  members: { main },
});
