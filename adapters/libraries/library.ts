import type { Adapter, AdapterOptions } from '../adapter.js';
import type { Helper } from '../helper.js';

/** A calling convention, and what the library's own docs promise. Never a verdict. */
export interface LibraryFunction {
  readonly signature: string | ((major: number) => string);
  /** The export that `adapt` gets, where it is not the function's own name. */
  readonly exportName?: string;
  readonly adapt: (helper: Helper, major: number) => Adapter;
  /** Documented behaviour that the spec has no word for, and so leaves alone. */
  readonly notes?: readonly string[];
  /** For standalone tests, where `adapt` does more than call the export. See source.ts. */
  readonly sourceOf?: (options: AdapterOptions) => string;
}

export interface Library {
  /** As in package.json. */
  readonly packages: readonly string[];
  readonly subpath?: RegExp;
  /** The targets that `compare` lists when it is given none. */
  readonly surveyed: readonly string[];
  /** The first is the one that a target without `#name` means. */
  readonly functions: Readonly<Record<string, LibraryFunction>>;
}

export function construct<Instance>(helper: Helper, ...args: unknown[]): Instance {
  return Reflect.construct(helper, args) as Instance;
}
