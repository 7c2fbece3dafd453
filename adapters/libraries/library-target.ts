import type { InstalledPackage } from '../load/packages.js';
import { namesDebounce, type Target } from '../target.js';
import type { Library, LibraryFunction, LibraryTarget, StandInRecord } from './library.js';

const bare = (name: string): string => name.replace(/\.\w+$|-/g, '').toLowerCase();

/** The function that a path such as `lib/useDebounce.js` or `async-debouncer` is the module of. */
function functionAt(subpath: string, functions: Library['functions']): string | undefined {
  const parts = subpath.split('/').map(bare);
  return Object.keys(functions).find((name) =>
    [name, functions[name]?.exportName].some((each) => each !== undefined && parts.includes(bare(each))),
  );
}

/** One function of a library's record. */
export interface RecordedFunction {
  readonly name: string;
  readonly record: LibraryFunction & StandInRecord;
  /** A module of one function has it as its default export. */
  readonly mayBeDefault: boolean;
}

/** The function that an export of a package's module is. Undefined if the record lacks it. */
export function recordedFunction(
  { name: packageName, subpath }: Pick<InstalledPackage, 'name' | 'subpath'>,
  { functions }: Library,
  wanted: string | undefined,
): RecordedFunction | undefined {
  const names = Object.keys(functions);
  const isDebounceModule = namesDebounce(subpath, packageName);
  const ofModule = functionAt(subpath, functions);
  const usual =
    ofModule ?? (isDebounceModule && names.includes('debounce') ? 'debounce' : (names[0] as string));
  // The default export of any other module is some function that the record knows nothing of.
  const isDefaultKnown = ofModule !== undefined || names.length === 1 || /^(index\.\w+)?$/.test(subpath);
  if (wanted === 'default' && !isDefaultKnown) return undefined;
  const name =
    wanted === undefined || wanted === 'default'
      ? usual
      : (names.find((each) => functions[each]?.exportName === wanted && !names.includes(wanted)) ?? wanted);
  const record = names.includes(name) ? functions[name] : undefined;
  return record && { name, record, mayBeDefault: name === usual && isDefaultKnown };
}

/** `load` gives the target for an export, as for any package. A function that the record lacks is probed like any other helper. */
export async function libraryTarget(
  installed: InstalledPackage,
  known: Library,
  wanted: string | undefined,
  load: (exportName: string | undefined, mayBeDefault: boolean) => Promise<Target>,
): Promise<Target | LibraryTarget> {
  const found = recordedFunction(installed, known, wanted);
  if (!found) return load(wanted, false);
  const { name: chosen, record: library } = found;
  const target = await load(library.exportName ?? chosen, found.mayBeDefault);
  const { kind } = library.usages[0];
  const asLibrary = {
    library,
    libraryName: [installed.name, chosen] as const,
    isLibrary: true,
    isNamedDebounce: () => (kind ? kind === 'debounce' : namesDebounce(chosen)),
  };
  if (target.inBrowser) Object.assign(target.inBrowser, asLibrary);
  return Object.assign(target, asLibrary);
}
