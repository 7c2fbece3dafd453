import subset from 'semver/ranges/subset.js';
import validRange from 'semver/ranges/valid.js';
import type { LibraryFunction, StandInRecord } from './library.js';

/** The record, as it holds for every release in the range that a package.json asks for. That may be `latest` or a URL. */
export function recordForRange(
  record: LibraryFunction,
  range: string | undefined,
): LibraryFunction & StandInRecord {
  const fits = ({ releases }: StandInRecord): boolean =>
    releases === undefined || (range !== undefined && validRange(range) !== null && subset(range, releases));
  return { ...record, ...record.standIns?.find(fits) };
}
