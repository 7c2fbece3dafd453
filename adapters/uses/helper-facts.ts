import type { TrialHelper } from '../../spec/uses/trial.js';
import type { Convention } from '../discover/convention/convention.js';
import { libraryFor } from '../libraries/index.js';
import { type RecordedFunction, recordedFunction } from '../libraries/library-target.js';
import { recordForRange } from '../libraries/stand-in-record.js';
import type { FetchedTarget } from '../load/resolve-target.js';

/** What probing found out about a use's helper, as plain data, for the run of that use's owner in another worker. */
export interface HelperFacts extends TrialHelper {
  readonly convention: Convention;
  /** In milliseconds, if the use's text shows it or the helper has only one. */
  readonly wait?: number;
  /** How to load it. */
  readonly request?: string | FetchedTarget;
  /** In place of that, for a library that is not installed. */
  readonly standIn?: PackageExport;
}

/** An export of one of a package's modules. */
export interface PackageExport {
  readonly name: string;
  readonly subpath: string;
  readonly member: string;
  /** For one that is not installed: the versions that package.json asks for. */
  readonly range?: string;
}

export function recordOf(from: PackageExport): RecordedFunction | undefined {
  const library = libraryFor(from);
  const found = library && recordedFunction(from, library, from.member);
  return found && { ...found, record: recordForRange(found.record, from.range) };
}
