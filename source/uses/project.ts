import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { orUndefined } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import { getOrSet } from '../../spec/tables.js';
import { readText } from '../files/read-text.js';
import { whySkipped } from '../files/skipped.js';
import { PAGE_FILE } from '../syntax/embedded.js';
import { moduleSource, type SourceFile } from '../syntax/source-file.js';

/** As much of a package.json as reading needs. */
export interface Manifest {
  readonly folder: string;
  /** The range of versions by name, for all kinds: dev and peer ones too. */
  readonly dependencies: Readonly<Record<string, unknown>>;
}

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** The source of a pattern that finds a name as a whole word. */
export const wordPattern = (name: string): string => `(?<![\\w$])${escapeRegExp(name)}(?![\\w$])`;

function readManifest(folder: string): Manifest {
  const data = JSON.parse(readText(join(folder, 'package.json'), LIMITS.sourceBytes)) as Record<
    string,
    unknown
  >;
  return {
    folder,
    dependencies: Object.assign({}, data.peerDependencies, data.devDependencies, data.dependencies),
  };
}

/** A project's files, each read and parsed at most once. The search for helpers reports those that cannot be. */
export class Project {
  /** By real path: the files that are searched. */
  readonly texts = new Map<string, string>();
  private readonly sources = new Map<string, SourceFile | undefined>();
  private readonly pathsByWord = new Map<string, readonly string[]>();
  private readonly manifests = new Map<string, readonly Manifest[]>();

  /** By real path: whether the user named the file itself. */
  constructor(private readonly files: ReadonlyMap<string, boolean>) {
    for (const [path, isNamed] of files) {
      const text = this.textAt(path);
      if (isNamed || whySkipped(path, text) === undefined) this.texts.set(path, text);
    }
  }

  /** Whether it lies in one of the folders that are searched. */
  isSearched(path: string): boolean {
    return this.files.get(path) === false;
  }

  /** Also for a file outside the search, which an import leads to. */
  textAt(path: string): string {
    return this.texts.get(path) ?? orUndefined(() => readText(path, LIMITS.sourceBytes)) ?? '';
  }

  sourceAt(path: string): SourceFile | undefined {
    if (PAGE_FILE.test(path)) return undefined;
    return getOrSet(this.sources, path, () => orUndefined(() => moduleSource(path, this.textAt(path))));
  }

  /** Lets go of a file's syntax tree, which is large. */
  forget(path: string): void {
    this.sources.delete(path);
  }

  /** Each package.json from a folder up to the root of its repository, the nearest first. */
  manifestsAbove(folder: string): readonly Manifest[] {
    return getOrSet(this.manifests, folder, () => {
      const own = existsSync(join(folder, 'package.json')) && orUndefined(() => readManifest(folder));
      const isRoot = dirname(folder) === folder || existsSync(join(folder, '.git'));
      return [...(own ? [own] : []), ...(isRoot ? [] : this.manifestsAbove(dirname(folder)))];
    });
  }

  /** What the nearest package.json that lists a package asks for. */
  rangeOf(folder: string, packageName: string): string | undefined {
    const manifest = this.manifestsAbove(folder).find(({ dependencies }) => packageName in dependencies);
    return manifest && String(manifest.dependencies[packageName]);
  }

  dependsOn(path: string, packageName: string): boolean {
    return this.rangeOf(dirname(path), packageName) !== undefined;
  }

  /** The searched files whose text has a word in it and, if one is given, matches the source of a pattern too. */
  pathsWith(word: string, source?: string): readonly string[] {
    return getOrSet(this.pathsByWord, `${word} ${source ?? ''}`, () => {
      const pattern = new RegExp(source ?? wordPattern(word));
      // `includes` rules out most files, and is several times faster than the pattern.
      const fits = (text: string): boolean => text.includes(word) && pattern.test(text);
      const among = source === undefined ? [...this.texts.keys()] : this.pathsWith(word);
      return among.filter((path) => fits(this.textAt(path)));
    });
  }
}
