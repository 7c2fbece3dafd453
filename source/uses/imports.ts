import { realpathSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { createPathsMatcher, getTsconfig, parseTsconfig } from 'get-tsconfig';
import { orUndefined } from '../../spec/errors.js';
import { getOrSet } from '../../spec/tables.js';
import { isFile, isInstalled } from '../files/place.js';
import { isSourcePath } from '../syntax/source-file.js';
import type { Manifest, Project } from './project.js';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.mts', '.cjs', '.cts', '.vue', '.svelte'];
const ENDINGS = ['', ...EXTENSIONS, ...EXTENSIONS.map((extension) => `${sep}index${extension}`)];
/** How aliases start that a bundler's configuration sets up. No package can have such a name. */
const ALIAS = /^(@{1,2}|~{1,2}|#|\$\w+)\/|^[~#]/;
const BUILD_FOLDER = /^(\.\/)?(dist|build|lib|out)\//;

type PathsMatcher = (specifier: string) => string[];

/** TypeScript's `./a.js` means `./a.ts`. */
const spellingsOf = (path: string): string[] =>
  [...new Set([path, path.replace(/\.[cm]?jsx?$/, '')])].flatMap((stem) =>
    ENDINGS.map((ending) => stem + ending),
  );

/** Says which of the project's own files an import means. It runs no code, so a bundler's aliases are inferred. */
export class Imports {
  private readonly matchers = new Map<string, readonly PathsMatcher[]>();
  private readonly configs = new Map<string, string>();
  private readonly answers = new Map<string, string | undefined>();
  private knownWorkspaces: readonly Manifest[] | undefined;

  constructor(private readonly project: Project) {}

  /** Undefined for a package, and for what cannot be found. */
  fileOf(specifier: string, importer: string): string | undefined {
    const folder = dirname(importer);
    return getOrSet(this.answers, `${folder}\0${specifier}`, () =>
      specifier.startsWith('.')
        ? this.firstFile([resolve(folder, specifier)])
        : (this.firstFile(this.matchersFor(folder).flatMap((match) => match(specifier))) ??
          this.inWorkspace(specifier) ??
          this.byAlias(specifier, importer)),
    );
  }

  private firstFile(stems: readonly string[]): string | undefined {
    const spellings = stems.flatMap(spellingsOf).filter((path) => isSourcePath(path) && !isInstalled(path));
    const searched = spellings.find((path) => this.project.texts.has(path));
    const other = searched ? undefined : spellings.find((path) => !path.endsWith('.d.ts') && isFile(path));
    return searched ?? (other && realpathSync(other));
  }

  /** A tsconfig.json that extends a generated or missing file gives none. `byAlias` finds most of what it would say. */
  private matchersFor(folder: string): readonly PathsMatcher[] {
    return getOrSet(this.matchers, folder, () => orUndefined(() => this.readMatchers(folder)) ?? []);
  }

  /** Vite's templates keep `paths` in a second file, to which tsconfig.json only refers. */
  private readMatchers(folder: string): PathsMatcher[] {
    const own =
      getTsconfig(folder, 'tsconfig.json', this.configs) ??
      getTsconfig(folder, 'jsconfig.json', this.configs);
    if (!own) return [];
    const referred = (own.config.references ?? [])
      .map(({ path }) => resolve(dirname(own.path), path))
      .filter(isFile)
      .map((path) => ({ path, config: parseTsconfig(path, this.configs) }));
    return [own, ...referred].flatMap((each) => createPathsMatcher(each) ?? []);
  }

  private get workspaces(): readonly Manifest[] {
    const { project } = this;
    this.knownWorkspaces ??= [
      ...new Set([...project.texts.keys()].flatMap((path) => project.manifestsAbove(dirname(path)))),
    ];
    return this.knownWorkspaces;
  }

  /** A workspace's entry mostly names its build, so the same path under `src` comes first. */
  private inWorkspace(specifier: string): string | undefined {
    const workspace = this.workspaces.find(({ name }) => name && `${specifier}/`.startsWith(`${name}/`));
    if (!workspace) return undefined;
    const subpath = specifier.slice((workspace.name as string).length + 1);
    const paths = subpath ? [subpath] : [...workspace.entries, 'index'];
    const sources = paths.map((path) => `src/${path.replace(BUILD_FOLDER, '')}`);
    return this.firstFile([...sources, ...paths].map((path) => join(workspace.folder, path)));
  }

  /** `@/utils/timing` means the file whose path ends so. Of several, it is the one nearest to the importer. */
  private byAlias(specifier: string, importer: string): string | undefined {
    const { project } = this;
    const [packageName = ''] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
    const mayBeFolder =
      specifier.includes('/') &&
      project.manifestsAbove(dirname(importer)).length > 0 &&
      !project.dependsOn(importer, packageName);
    if (!ALIAS.test(specifier) && !mayBeFolder) return undefined;
    const tail = sep + join(specifier.replace(ALIAS, '').replace(/^@/, ''));
    const [endings, stem] = [spellingsOf(tail), tail.replace(/\.\w+$/, '')];
    const folders = importer.split(sep);
    const sharedDepth = (path: string): number =>
      path.split(sep).findIndex((part, index) => part !== folders[index]);
    return [...project.texts.keys()]
      .filter(
        (path) => path !== importer && path.includes(stem) && endings.some((ending) => path.endsWith(ending)),
      )
      .sort((one, other) => sharedDepth(other) - sharedDepth(one) || one.length - other.length)[0];
  }
}
