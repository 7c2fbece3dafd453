import { dirname, isAbsolute, join, resolve } from 'node:path';
import { createPathsMatcher } from 'get-tsconfig';
import { orUndefined } from '../../../spec/errors.js';
import { foldersUp } from '../../files/place.js';
import { isRelative, isWithin, type Mapping, moduleFolder } from '../aliases.js';
import { stringsOf, type Table, tableOf } from '../disk.js';
import { splitPackage, Workspaces } from '../workspaces.js';
import type { ConfigKind, ConfigPlace } from './config-kind.js';

/** A setting, with the folder of the file that gives it. */
interface Inherited {
  readonly value: unknown;
  readonly folder: string;
}

/** The file that `extends` or a reference names. It may lie in a workspace that is not installed. */
function configNamed(name: string, from: string, { disk, lookup }: ConfigPlace): string | undefined {
  const fileAt = (path: string): string | undefined =>
    [path, `${path}.json`, join(path, 'tsconfig.json')].find((each) => disk.isFile(each));
  if (isRelative(name) || isAbsolute(name)) return fileAt(resolve(from, name));
  const [packageName, subpath] = splitPackage(name);
  const folder =
    new Workspaces(disk).folderOf(packageName, from) ??
    foldersUp(from)
      .map((each) => join(each, 'node_modules', packageName))
      .find((each) => disk.isFolder(each));
  if (!folder) return undefined;
  const { exports, tsconfig } = disk.manifest(folder) ?? {};
  const plain = fileAt(join(folder, subpath || (stringsOf(tsconfig)[0] ?? '')));
  return plain ?? (exports ? lookup.find(name, folder).file : undefined);
}

/**
 * A file and all that it extends, the one that wins first. get-tsconfig's own reader throws on a base that is not
 * generated or installed yet, cannot read UTF-16, and reads where `--cache` does not see it.
 */
function chainOf(path: string, place: ConfigPlace, seen = new Set<string>()): [string, Table][] {
  if (seen.has(path)) return [];
  seen.add(path);
  const config = place.disk.json(path) ?? {};
  const bases = stringsOf(config.extends).flatMap((name) => configNamed(name, dirname(path), place) ?? []);
  return [[dirname(path), config], ...bases.reverse().flatMap((base) => chainOf(base, place, seen))];
}

function mappingsOf(path: string, place: ConfigPlace): Mapping[] {
  const chain = chainOf(path, place);
  const inherited = (pick: (config: Table) => unknown): Inherited | undefined =>
    chain
      .map(([folder, config]) => ({ folder, value: pick(config) }))
      .find(({ value }) => value !== undefined);
  const pathsIn = (value: unknown, folder: string): string[] =>
    stringsOf(value).map((each) =>
      resolve(
        folder,
        each.replace(/^\$\{configDir\}/, () => dirname(path)),
      ),
    );
  const [base, paths, include] = [
    inherited(({ compilerOptions }) => tableOf(compilerOptions).baseUrl),
    inherited(({ compilerOptions }) => tableOf(compilerOptions).paths),
    inherited((config) => config.include),
  ];
  const [baseUrl] = base ? pathsIn(base.value, base.folder) : [];
  const patterns = Object.entries(tableOf(paths?.value)).map(([pattern, targets]) => [
    pattern,
    pathsIn(targets, baseUrl ?? paths?.folder ?? ''),
  ]);
  const config = { compilerOptions: { paths: Object.fromEntries(patterns) } };
  const match = patterns.length > 0 ? orUndefined(() => createPathsMatcher({ path, config })) : undefined;
  const included = include ? pathsIn(include.value, include.folder) : [dirname(path)];
  const isFor = (folder: string): boolean =>
    included.some((glob) => isWithin(glob.replace(/\*.*/, ''), folder));
  return [...(match ? [{ targetsOf: match }] : []), ...(baseUrl ? [moduleFolder(baseUrl)] : [])].map(
    (each) => ({ ...each, isFor }),
  );
}

/** `paths` and `baseUrl`. Vite's templates keep them in a second file, to which tsconfig.json only refers. */
export const tsconfig: ConfigKind = {
  read(place) {
    const { folder, disk } = place;
    const own = ['tsconfig.json', 'jsconfig.json']
      .map((name) => join(folder, name))
      .filter((path) => disk.isFile(path));
    if (!own[0]) return undefined;
    const referred = [disk.json(own[0])?.references]
      .flat()
      .flatMap((reference) => stringsOf(tableOf(reference).path))
      .flatMap((path) => configNamed(resolve(folder, path), folder, place) ?? [])
      // One in another folder is another project, whose aliases are for its own files.
      .filter((path) => dirname(path) === folder || !/[\\/]tsconfig\.json$/.test(path));
    const app = join(folder, 'tsconfig.app.json');
    return [...new Set([...own, ...referred, ...(disk.isFile(app) ? [app] : [])])].flatMap((path) =>
      mappingsOf(path, place),
    );
  },
};
