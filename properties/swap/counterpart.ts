import { type Convention, isHook, takesValues } from '../../adapters/discover/convention/convention.js';
import { parseConvention } from '../../adapters/discover/convention/notation.js';
import { libraryFor } from '../../adapters/libraries/index.js';
import type { LibraryFunction } from '../../adapters/libraries/library.js';
import { recordedFunction } from '../../adapters/libraries/library-target.js';
import { findPackage } from '../../adapters/load/packages.js';
import type { FetchedTarget } from '../../adapters/load/resolve-target.js';
import { namesDebounce } from '../../adapters/target.js';
import type { Kind } from '../../spec/contract.js';

// Which function of the new package or file takes the place of an old one.

/** What must agree for one helper to stand where another stood. A hook of values cannot wrap a callback. */
export function swappableForm(convention: Convention | undefined): string {
  const isSpecial =
    convention && (isHook(convention) || takesValues(convention) || convention.form.endsWith('decorator'));
  return isSpecial ? convention.form.replace('standard ', '') : 'function';
}

export const withMember = ({ name, text, folder }: FetchedTarget, member: string): FetchedTarget =>
  text.includes('#')
    ? { name, text, folder }
    : { name: `${name}#${member}`, text: `${text}#${member}`, folder };

function fits(
  name: string,
  { usages: [{ as, kind }], adapt }: LibraryFunction,
  wanted: Kind,
  family: string,
): boolean {
  const convention = as === undefined || adapt ? undefined : parseConvention(as);
  return (
    (kind ?? (namesDebounce(name) ? 'debounce' : 'throttle')) === wanted &&
    swappableForm(convention) === family
  );
}

/** The targets to try, the likeliest first. Empty if a known library has no such function. */
export function counterparts(
  to: FetchedTarget,
  oldName: string,
  kind: Kind,
  family: string,
): FetchedTarget[] {
  if (to.text.includes('#')) return [to];
  const installed = to.text.startsWith('.') ? undefined : findPackage(to.text, to.folder);
  const library = installed && libraryFor(installed);
  if (!installed || !library)
    return [
      ...[...new Set([oldName, kind === 'debounce' ? kind : 'throttle'])].map((name) => withMember(to, name)),
      to,
    ];
  // `lodash.debounce` and `lodash/debounce` have just the one function.
  const hasOne =
    Object.keys(library.functions).length === 1 ||
    /throttle$|debounce(\.js)?$/.test(to.text.replace('throttle-debounce', ''));
  const only = hasOne ? recordedFunction(installed, library, 'default') : undefined;
  const names = Object.entries(library.functions).flatMap(([name, record]) =>
    (!only || only.name === name) && fits(name, record, kind, family) ? name : [],
  );
  const name = names.find((each) => each === oldName) ?? names[0];
  return name === undefined ? [] : [only ? to : withMember(to, name)];
}
