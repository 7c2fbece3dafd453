import type { InstalledPackage } from '../load/packages.js';
import { namesDebounce, type Target } from '../target.js';
import type { Library, LibraryTarget } from './library.js';

/** `load` gives the target for an export, as for any package. A function that the record lacks is probed like a stranger's. */
export async function libraryTarget(
  { name: packageName, subpath }: InstalledPackage,
  { functions }: Library,
  wanted: string | undefined,
  load: (exportName: string | undefined, mayBeDefault: boolean) => Promise<Target>,
): Promise<Target | LibraryTarget> {
  const names = Object.keys(functions);
  const isDebounceModule = namesDebounce(subpath, packageName);
  const usual = isDebounceModule && names.includes('debounce') ? 'debounce' : (names[0] as string);
  const chosen =
    wanted === undefined || wanted === 'default'
      ? usual
      : (names.find((name) => functions[name]?.exportName === wanted && !names.includes(wanted)) ?? wanted);
  const library = names.includes(chosen) ? functions[chosen] : undefined;
  if (!library) return load(wanted, false);
  // A module of one function has it as its default export.
  const target = await load(library.exportName ?? chosen, chosen === usual);
  const { kind } = library.usages[0];
  return Object.assign(target, {
    library,
    libraryName: [packageName, chosen] as const,
    isLibrary: true,
    isNamedDebounce: () => (kind ? kind === 'debounce' : namesDebounce(chosen)),
  });
}
