import { libraryFor, SURVEYED } from '../../adapters/libraries/index.js';
import { findPackage, splitSpecifier } from '../../adapters/load/packages.js';
import { type FetchedTarget, splitExport } from '../../adapters/load/resolve-target.js';

/** The other entries of a package that have helpers of their own, as `es-toolkit/compat` is to `es-toolkit`. */
export function otherEntries({ name, text, folder }: FetchedTarget): FetchedTarget[] {
  const [location] = splitExport(text);
  const installed = location.startsWith('.') ? undefined : findPackage(location, folder);
  if (!installed) return [];
  const subpaths = SURVEYED.flat()
    .map((target) => splitSpecifier(splitExport(target)[0]))
    .filter(
      ({ installedAs, subpath }) =>
        installedAs === installed.name &&
        libraryFor({ name: installedAs, subpath }) !== libraryFor(installed),
    )
    .map(({ subpath }) => subpath);
  // A release keeps its version in its name, which is the package's own followed by the subpath.
  const withSubpath = (target: string, subpath: string): string =>
    [splitSpecifier(splitExport(target)[0]).installedAs, subpath].filter(Boolean).join('/');
  return [...new Set(subpaths)].map((subpath) => ({
    name: withSubpath(name, subpath),
    text: withSubpath(text, subpath),
    folder,
  }));
}
