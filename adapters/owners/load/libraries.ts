import { createRequire } from 'node:module';
import { orUndefined } from '../../../spec/errors.js';
import { getOrSet } from '../../../spec/tables.js';
import { clock } from '../../hosts/clock.js';

/** Libraries of plain functions that do nothing at import. As stubs, `once` and `isEqual` would change what an owner does. */
const REAL_LIBRARY = /^(lodash(-es|\.\w+)?|underscore|es-toolkit)(\/|$)/;

export const isRealLibrary = (specifier: string): boolean => REAL_LIBRARY.test(specifier);

/** Loads one as the file at `path` would, once for the process. Undefined if it is not installed. */
export function librariesOf(path: string): (specifier: string) => Record<string, unknown> | undefined {
  const require = createRequire(path);
  const load = (specifier: string): unknown =>
    orUndefined(() => clock.inBackground(() => require(specifier)));
  const loaded = new Map<string, unknown>();
  // The 600 modules of lodash-es take a second to load, and lodash has the same functions.
  const find = (specifier: string): unknown =>
    load(specifier.replace(/^lodash-es/, 'lodash')) ?? load(specifier);
  return (specifier) =>
    getOrSet(loaded, specifier, () => find(specifier)) as Record<string, unknown> | undefined;
}
