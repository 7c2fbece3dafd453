import type { Node, Program } from '@babel/types';
import type { Place } from '../source/files/place.js';
import { type Profile, type ProfileFunction, promisedFor } from '../spec/profiles/profile.js';
import type { Argument } from '../spec/uses/use.js';
import type { Adapter, Helper } from './adapter.js';

/** Where a standalone test gets the target from. */
export interface Origin {
  /** Absolute path of the module. */
  readonly path: string;
  /** The package specifier, if it is one. */
  readonly specifier?: string;
  /** A script that hands the module to `__expose`, for runtimes that cannot import `path` as it is. */
  readonly bundle?: string;
  /** Its file does not export it. */
  readonly isHidden?: boolean;
  /** The export that the target is. */
  readonly exportName: () => string;
}

export type { Place };

/** Where the helper is written. `declaration` needs the target to have been loaded once. */
export interface Source {
  /** The names that the loaded code reads and does not declare, such as `window`. Empty for a package. */
  readonly globals: readonly string[];
  /** The helper's own function or class, with its types, and the file around it. */
  declaration(): { readonly place: Place; readonly node: Node; readonly program: Program } | undefined;
  /** The innermost frame of a V8 stack trace that lies in one of the user's files. */
  locate(stack: string): Place | undefined;
  /**
   * Starts counting. The result stops it, and gives the helper's lines that no load or call reached since.
   * In a module that was loaded before the start, a function that was called counts as reached in full.
   */
  cover(): () => Place[];
}

/** A package that one of the user's files imports. */
export interface PackageImport {
  readonly specifier: string;
  /** The importing file's folder and code. */
  readonly folder: string;
  readonly text: string;
}

/** Something to judge, found but not yet probed. */
export interface Target {
  readonly name: string;
  readonly version?: string;
  /** Evaluates the module anew if it can. Call it inside `inVirtualTime`. */
  readonly load: () => Adapter | Helper;
  readonly isReloadable: boolean;
  /** Too large to load anew for each of many thousand schedules. */
  readonly isLarge?: boolean;
  readonly isReference?: boolean;
  /** A known library, whose adapter is one of ours. */
  readonly isLibrary?: boolean;
  /** What its author calls it: the export, the function and the file. */
  readonly names?: () => readonly string[];
  /** Whether its author calls it a debounce. That chooses the contract, never the verdict. */
  readonly isNamedDebounce: () => boolean;
  /** Only the code of its own module can call it. */
  readonly isPrivate?: boolean;
  /** How it is called, where that is known without probing. */
  readonly signature?: string;
  /** The arguments of each of its uses in the project, which tell probing what to try first. */
  readonly calls?: readonly (readonly Argument[])[];
  /** In a comparison, the name of the first target's `cancel`. A method of that name counts as one, whatever it does. */
  readonly cancelName?: string;
  /** In a comparison, what the first target calls its own parameters, by `OwnOption.place`. */
  readonly parameterNames?: Readonly<Record<string, string>>;
  readonly origin?: Origin;
  readonly packageImports?: readonly PackageImport[];
  readonly source?: Source;
  /** The modules that the loaded code takes from outside its bundle, such as `vue`. */
  readonly imports?: readonly string[];
  /** The same helper as a bundler for browsers resolves it, where a package.json may make that differ. */
  readonly inBrowser?: Target;
  /** Loads a framework or RxJS as the target's own imports would. Undefined if it is not installed. */
  readonly peer: (specifier: string) => unknown;
}

/** The part of a profile that is about this target: its debounce or its throttle. */
export function promisedOf(
  profile: Profile,
  target: Target,
  { kind }: Pick<Adapter, 'kind'>,
): ProfileFunction {
  const isDebounce = kind === undefined ? target.isNamedDebounce() : kind === 'debounce';
  return promisedFor(profile, isDebounce ? 'debounce' : 'throttle');
}

/** The first name that says either decides. */
export function namesDebounce(...names: readonly string[]): boolean {
  const kindName = names.find((name) => /throttl|debounc/i.test(name));
  return kindName !== undefined && !/throttl/i.test(kindName);
}

export const PASS_A_PATH =
  'Pass the path of its file instead, such as "./throttle.ts#throttle": it is then loaded on the virtual clock.';
