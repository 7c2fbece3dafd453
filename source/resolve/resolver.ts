import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { getOrSet } from '../../spec/tables.js';
import { isInstalled, withSlashes } from '../files/place.js';
import { isRelative, type Mapping } from './aliases.js';
import type { ConfigKind } from './configs/config-kind.js';
import { frameworkDefaults } from './configs/framework-defaults.js';
import { CONFIG_KINDS } from './configs/index.js';
import { Disk } from './disk.js';
import { type Fields, Lookup } from './lookup.js';
import { PackageEntries } from './package-entry.js';
import { splitPackage, Workspaces } from './workspaces.js';

export type Resolved =
  /** The real path of a file of the project, also in a workspace that is not installed. */
  | { readonly kind: 'own'; readonly path: string }
  /** Installed or not. The specifier is the one that aliases and `imports` lead to. */
  | { readonly kind: 'package'; readonly specifier: string }
  /** Relative or like an alias, and there is no such file. */
  | { readonly kind: 'missing' };

export interface ResolverOptions extends Partial<Fields> {
  /** Whether a workspace's built entry is taken, where it exists, in place of its source. */
  readonly takesBuild?: boolean;
}

const MISSING: Resolved = { kind: 'missing' };
/** No package can have such a name. */
const ALIAS_LIKE = /^([~#$]|@@?(\/|$)|@[^/]*$)/;
const TYPES_FILE = /\.d\.[cm]?ts$/;

/** Says what an import means, and runs no code to do so. It keeps what it has read, so make one for each job. */
export class Resolver {
  private readonly disk = new Disk();
  private readonly workspaces = new Workspaces(this.disk);
  private readonly lookup: Lookup;
  private readonly entries: PackageEntries;
  private readonly configs = new Map<ConfigKind, Map<string, readonly Mapping[] | undefined>>();
  private readonly answers = new Map<string, Resolved>();

  constructor({
    conditions = ['import', 'module', 'svelte'],
    mainFields = ['module', 'main', 'svelte'],
    takesBuild = false,
  }: ResolverOptions = {}) {
    this.lookup = new Lookup(this.disk, { conditions, mainFields });
    this.entries = new PackageEntries(this.disk, this.lookup, { conditions, mainFields }, takesBuild);
  }

  /** `importer` is the absolute path of a file. A query such as `?raw` is left out of account. */
  resolve(specifier: string, importer: string): Resolved {
    const folder = dirname(importer);
    return getOrSet(this.answers, `${folder}\0${specifier}`, () => {
      const plain = specifier.replace(/\?.*/, '');
      if (isRelative(plain))
        return this.atPath(join(folder, plain.replace(/(^|\/)\.\.?$/, '$&/'))) ?? MISSING;
      return (isAbsolute(plain) ? this.atPath(plain) : undefined) ?? this.byName(plain, folder, true);
    });
  }

  private byName(specifier: string, folder: string, mayChain: boolean): Resolved {
    for (const kind of CONFIG_KINDS) {
      const found = this.byConfig(kind, specifier, folder, mayChain);
      if (found) return found;
    }
    const found = specifier.startsWith('#') ? this.byImportsField(specifier, folder) : undefined;
    return (
      found ?? this.byConfig(frameworkDefaults, specifier, folder, false) ?? this.asPackage(specifier, folder)
    );
  }

  private byConfig(
    kind: ConfigKind,
    specifier: string,
    folder: string,
    mayChain: boolean,
  ): Resolved | undefined {
    const mappings = this.mappingsFor(kind, folder).filter((each) => each.targetsOf(specifier).length > 0);
    // electron-vite may give `@` one meaning for the main process and another for the renderer.
    const ordered = new Set([...mappings.filter((each) => each.isFor?.(folder)), ...mappings]);
    for (const target of [...ordered].flatMap((each) => each.targetsOf(specifier))) {
      // One alias may lead to another, as in Nuxt's `utils: '~/utils'`.
      const found = isAbsolute(target)
        ? this.atPath(target)
        : mayChain && ALIAS_LIKE.test(target)
          ? this.byName(target, folder, false)
          : this.asPackage(target, folder);
      if (found && found.kind !== 'missing') return found;
    }
    return undefined;
  }

  private mappingsFor(kind: ConfigKind, from: string): readonly Mapping[] {
    const { disk, lookup } = this;
    const known = getOrSet(this.configs, kind, () => new Map());
    for (const folder of disk.foldersToRoot(from)) {
      const mappings = getOrSet(known, folder, () => kind.read({ folder, disk, lookup }));
      if (mappings) return mappings;
    }
    return [];
  }

  private byImportsField(specifier: string, folder: string): Resolved | undefined {
    const { file, bare } = this.lookup.find(specifier, folder);
    return file ? this.ofFile(file) : bare ? this.asPackage(bare, folder) : undefined;
  }

  private asPackage(specifier: string, folder: string): Resolved {
    const [name, subpath] = splitPackage(specifier);
    if (!name || ALIAS_LIKE.test(specifier) || isAbsolute(specifier)) return MISSING;
    const workspace = this.workspaces.folderOf(name, folder);
    return (
      this.ofFile(workspace && this.entries.fileOf(workspace, subpath)) ?? { kind: 'package', specifier }
    );
  }

  private atPath(path: string): Resolved | undefined {
    const found = this.ofFile(this.lookup.fileAt(path));
    // Libraries are known by the name of the package, and not by the file that is its entry.
    return found?.kind === 'package' && isInstalled(path) ? packageAt(path) : found;
  }

  private ofFile(file: string | undefined): Resolved | undefined {
    if (!file || TYPES_FILE.test(file)) return undefined;
    const path = realpathSync(file);
    return isInstalled(path) ? packageAt(path) : { kind: 'own', path };
  }
}

const packageAt = (path: string): Resolved => ({
  kind: 'package',
  specifier: withSlashes(path).replace(/^.*\/node_modules\/|\/$/g, ''),
});
