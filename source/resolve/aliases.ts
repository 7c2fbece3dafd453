import { isAbsolute, join, resolve, sep } from 'node:path';
import { stringsOf, tableOf } from './disk.js';

/** One table of aliases, or one folder in which bare names are looked up. */
export interface Mapping {
  /** What to try in place of a specifier: absolute paths, or other specifiers. Empty if it does not apply. */
  targetsOf(specifier: string): readonly string[];
  /** Whether it is meant for the files of a folder, where a configuration has several tables. */
  isFor?(folder: string): boolean;
}

export const isWithin = (folder: string, path: string): boolean =>
  join(path, sep).startsWith(join(folder, sep));

export const isRelative = (specifier: string): boolean => /^\.\.?($|[\\/])/.test(specifier);

interface Alias {
  readonly find: unknown;
  readonly targets: readonly string[];
}

/** An object, Vite's list of `{ find, replacement }`, or webpack's of `{ name, alias }`. */
const aliasesIn = (table: unknown): Alias[] =>
  Array.isArray(table)
    ? table.map(tableOf).map(({ find, name, replacement, alias }) => ({
        find: find ?? name,
        targets: stringsOf(replacement ?? alias),
      }))
    : Object.entries(tableOf(table)).map(([find, targets]) => ({ find, targets: stringsOf(targets) }));

function rewrite(specifier: string, find: unknown, target: string): string | undefined {
  if (find instanceof RegExp) return specifier.search(find) < 0 ? undefined : specifier.replace(find, target);
  if (typeof find !== 'string') return undefined;
  // To webpack, `vue$` is that name and none of its subpaths.
  if (find.length > 1 && find.endsWith('$')) return specifier === find.slice(0, -1) ? target : undefined;
  if (find.endsWith('/*') && specifier.startsWith(find.slice(0, -1)))
    return target.replace(/\/?\*?$/, () => specifier.slice(find.length - 2));
  const name = find.replace(/\/$/, '');
  if (!`${specifier}/`.startsWith(`${name}/`)) return undefined;
  return target.replace(/(?<=.)\/$/, '') + specifier.slice(name.length);
}

/** With `arePaths`, a target such as `src/lib` is a path from the root, and otherwise a package. */
export function aliasTable(table: unknown, root: string, arePaths = false): Mapping {
  const aliases = aliasesIn(table);
  // To Vite, `/src` lies in the project's root.
  const placed = (target: string): string[] =>
    isAbsolute(target)
      ? [target, ...(isWithin(root, target) ? [] : [join(root, target)])]
      : [arePaths || isRelative(target) ? resolve(root, target) : target];
  return {
    targetsOf: (specifier) =>
      aliases
        .flatMap(({ find, targets }) => targets.flatMap((target) => rewrite(specifier, find, target) ?? []))
        .flatMap(placed),
    isFor: (folder) =>
      aliases.some(({ targets }) =>
        targets.flatMap(placed).some((target) => target !== root && isWithin(target, folder)),
      ),
  };
}

/** As `baseUrl` and `resolve.modules` have it. */
export const moduleFolder = (folder: string): Mapping => ({
  targetsOf: (specifier) => [join(folder, specifier)],
});
