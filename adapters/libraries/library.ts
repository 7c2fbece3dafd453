import type { Argument } from '../../spec/uses/use.js';
import type { Adapter, Callback, Helper } from '../adapter.js';
import type { Promised } from '../discover/callable.js';
import type { Target } from '../target.js';

/** One way in which releases of a function are called, and what the docs promise of those. */
export interface Usage extends Omit<Promised, 'options' | 'receiver' | 'waives' | 'isDocumented'> {
  /** As for `--as`. Left out, the convention is found by probing. */
  readonly as?: string;
}

/** What the library's own docs say. Never a verdict. */
export interface LibraryFunction {
  /** The first that probing confirms is taken. Today's comes first. */
  readonly usages: readonly [Usage, ...Usage[]];
  /** Where it is not the function's own name. */
  readonly exportName?: string;
  /** Documented behaviour that the spec has no word for, and so leaves alone. */
  readonly notes?: readonly string[];
  /** Rules, `rule:variety` or `rule with leading`, that the docs set aside, each with the reason. */
  readonly waives?: Readonly<Record<string, string>>;
  /** Methods whose names the docs give another meaning. An option that is listed is not varied. */
  readonly leavesOut?: readonly string[];
  /** What its wrapper is like in all releases. Uses are judged by this where the library is not installed. */
  readonly wrapper?: {
    readonly methods?: readonly string[];
    /** What a call gives: the latest result of the callback, or nothing. */
    readonly returns?: 'latest' | 'nothing';
  };
  /** For where it is not installed, if the above do not say enough. The first that fits the project's range serves. */
  readonly standIns?: readonly StandInRecord[];
  /** For a call that no convention can spell. `as` is then only shown. */
  readonly adapt?: (helper: Helper) => Adapter;
}

/** What is played in place of a library whose code is not there. */
export interface StandInRecord extends Partial<Pick<LibraryFunction, 'usages' | 'wrapper'>> {
  /** A range of versions. By default all. */
  readonly releases?: string;
  /** Makes a fresh copy of what its docs describe, where the reference with some edges would not do. */
  readonly model?: () => Callback;
  /** As for `--as`, where the place of each argument depends on how many there are. */
  readonly callFor?: (args: readonly Argument[]) => string | undefined;
}

export interface Library {
  /** As in package.json. */
  readonly packages: readonly string[];
  readonly subpath?: RegExp;
  /** An application or a build tool supplies it, and no package has its code. It is always played by its docs. */
  readonly isBuiltIntoHost?: boolean;
  /** The targets that `compare` lists when it is given none. */
  readonly surveyed: readonly string[];
  /** For a surveyed target, the same function in other packages. Reports list them as one. */
  readonly packagings?: Readonly<Record<string, readonly string[]>>;
  /** Exports that are named like a helper and take no wait, so that a call of one is no use. */
  readonly lookalikes?: readonly string[];
  /** The first is the one that a target without `#name` means. */
  readonly functions: Readonly<Record<string, LibraryFunction>>;
}

export interface LibraryTarget extends Target {
  readonly library: LibraryFunction;
  /** Which library's, and which of its functions. */
  readonly libraryName: readonly [packageName: string, functionName: string];
}

export const libraryOf = (target: Target): LibraryFunction | undefined =>
  (target as Partial<LibraryTarget>).library;
