import { readdirSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { orUndefined } from '../../spec/errors.js';
import { getOrSet } from '../../spec/tables.js';
import { foldersUp, isInstalled } from '../files/place.js';
import { type Disk, stringsOf, tableOf } from './disk.js';

/** How many folders deep `**` is followed. */
const MOST_DEPTH = 5;

/** The name of the package, and the rest with its first slash. */
export function splitPackage(specifier: string): [name: string, subpath: string] {
  const [name = ''] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  return [name, specifier.slice(name.length)];
}

/** The list under `packages:` in pnpm-workspace.yaml, in block or flow style. */
function pnpmPatterns(text: string): string[] {
  const plain = text.replaceAll('\r', '').replace(/(^|[ \t])#.*/gm, '');
  const [, flow, block] = /^packages:(?:\s*\[([^\]]*)\]|.*((?:\n(?:[ \t-].*)?)*))/m.exec(plain) ?? [];
  const items = flow?.split(',') ?? block?.match(/(?<=^\s*-\s).*/gm) ?? [];
  return items.map((item) => item.trim().replace(/^(['"])(.*)\1$/, '$2')).filter(Boolean);
}

/** A workspace may share its name with a package of the registry, which a range such as `^1.11.0` then asks for. */
function rulesOut(range: unknown, version: unknown): boolean {
  if (typeof range !== 'string' || !/^[\^~]?\d/.test(range)) return false;
  const satisfies: typeof import('semver').satisfies = createRequire(import.meta.url)(
    'semver/functions/satisfies',
  );
  return !satisfies(String(version), range, { includePrerelease: true });
}

/** Says where in the project the package of a name lies, whether it is installed or not. */
export class Workspaces {
  private readonly byRoot = new Map<string, ReadonlyMap<unknown, string>>();

  constructor(private readonly disk: Disk) {}

  /** Undefined for a package from a registry. */
  folderOf(name: string, from: string): string | undefined {
    const { disk } = this;
    const above = disk.foldersToRoot(from);
    const own = above.find((folder) => disk.manifest(folder));
    const manifest = own ? disk.manifest(own) : undefined;
    if (manifest?.name === name && manifest.exports) return own;
    const installed = foldersUp(from)
      .map((folder) => join(folder, 'node_modules'))
      .find((folder) => disk.isFolder(folder) && disk.isFolder(join(folder, name)));
    if (installed) {
      const real = realpathSync(join(installed, name));
      return isInstalled(real) || real === join(realpathSync(installed), name) ? undefined : real;
    }
    const range = tableOf(manifest?.dependencies)[name] ?? tableOf(manifest?.devDependencies)[name];
    const [, linked] = /^(?:file|link|portal):(.+)/.exec(String(range)) ?? [];
    if (own && linked && disk.manifest(resolve(own, linked))) return resolve(own, linked);
    const declared = above.map((root) => this.declaredIn(root).get(name)).find(Boolean);
    return declared && !rulesOut(range, disk.manifest(declared)?.version) ? declared : undefined;
  }

  private declaredIn(root: string): ReadonlyMap<unknown, string> {
    const { disk } = this;
    return getOrSet(this.byRoot, root, () => {
      const { workspaces } = disk.manifest(root) ?? {};
      const patterns = [
        ...stringsOf(tableOf(workspaces).packages ?? workspaces),
        ...pnpmPatterns(disk.text(join(root, 'pnpm-workspace.yaml')) ?? ''),
        ...stringsOf(disk.json(join(root, 'lerna.json'))?.packages),
      ];
      const folders = new Set<string>();
      for (const pattern of patterns)
        for (const folder of this.expand(root, pattern.replace(/^!/, '').split('/').filter(Boolean)))
          if (pattern.startsWith('!')) folders.delete(folder);
          else folders.add(folder);
      return new Map([...folders].map((folder) => [disk.manifest(folder)?.name, folder]));
    });
  }

  /** The folders that the parts of a glob match. */
  private expand(folder: string, parts: readonly string[], depth = 0): string[] {
    const [part, ...rest] = parts;
    if (!this.disk.isFolder(folder)) return [];
    if (part === undefined) return [folder];
    if (!/[*{]/.test(part)) return this.expand(join(folder, part), rest);
    const names = (orUndefined(() => readdirSync(folder, { withFileTypes: true })) ?? [])
      .filter((entry) => !entry.isFile() && entry.name !== 'node_modules' && !entry.name.startsWith('.'))
      .map(({ name }) => name);
    if (part === '**')
      return [
        ...this.expand(folder, rest),
        ...(depth < MOST_DEPTH ? names : []).flatMap((name) =>
          this.expand(join(folder, name), parts, depth + 1),
        ),
      ];
    const source = part
      .replace(/[\\^$.+?()[\]|]/g, '\\$&')
      .replaceAll('*', '.*')
      .replace(/\{(.*?)\}/g, (_, choices: string) => `(${choices.replaceAll(',', '|')})`);
    const pattern = orUndefined(() => new RegExp(`^${source}$`));
    return names
      .filter((name) => pattern?.test(name))
      .flatMap((name) => this.expand(join(folder, name), rest));
  }
}
