import type { InstalledPackage } from '../load/packages.js';
import { namesDebounce, type Target } from '../target.js';
import type { Library, LibraryTarget } from './library.js';

const bare = (name: string): string => name.replace(/\.\w+$|-/g, '').toLowerCase();

/** The function that a path such as `lib/useDebounce.js` or `async-debouncer` is the module of. */
function functionAt(subpath: string, functions: Library['functions']): string | undefined {
  const parts = subpath.split('/').map(bare);
  return Object.keys(functions).find((name) =>
    [name, functions[name]?.exportName].some((each) => each !== undefined && parts.includes(bare(each))),
  );
}

/** `load` gives the target for an export, as for any package. A function that the record lacks is probed like a stranger's. */
export async function libraryTarget(
  { name: packageName, subpath }: InstalledPackage,
  { functions }: Library,
  wanted: string | undefined,
  load: (exportName: string | undefined, mayBeDefault: boolean) => Promise<Target>,
): Promise<Target | LibraryTarget> {
  const names = Object.keys(functions);
  const isDebounceModule = namesDebounce(subpath, packageName);
  const ofModule = functionAt(subpath, functions);
  const usual =
    ofModule ?? (isDebounceModule && names.includes('debounce') ? 'debounce' : (names[0] as string));
  // The default export of any other module is some function that the record knows nothing of.
  const isDefaultKnown = ofModule !== undefined || names.length === 1 || /^(index\.\w+)?$/.test(subpath);
  if (wanted === 'default' && !isDefaultKnown) return load(wanted, false);
  const chosen =
    wanted === undefined || wanted === 'default'
      ? usual
      : (names.find((name) => functions[name]?.exportName === wanted && !names.includes(wanted)) ?? wanted);
  const library = names.includes(chosen) ? functions[chosen] : undefined;
  if (!library) return load(wanted, false);
  // A module of one function has it as its default export.
  const target = await load(library.exportName ?? chosen, chosen === usual && isDefaultKnown);
  const { kind } = library.usages[0];
  const asLibrary = {
    library,
    libraryName: [packageName, chosen] as const,
    isLibrary: true,
    isNamedDebounce: () => (kind ? kind === 'debounce' : namesDebounce(chosen)),
  };
  if (target.inBrowser) Object.assign(target.inBrowser, asLibrary);
  return Object.assign(target, asLibrary);
}
