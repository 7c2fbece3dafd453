import { existsSync, mkdirSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, posix, relative, sep } from 'node:path';
import { LIMITS } from '../../spec/limits.js';
import { listTree, readBlobs, type TreeEntry } from './git.js';

const CODE = /\.([cm]?[jt]sx?|json|vue|svelte|html)$/i;

const isWanted = ({ kind, path, size }: TreeEntry): boolean =>
  kind !== 'submodule' &&
  size <= (CODE.test(path) ? LIMITS.storedBytes : LIMITS.sourceBytes) &&
  !path.split(/[/\\]/).some((part) => part === '..' || part.toLowerCase() === '.git');

function link(target: string, path: string, type?: 'junction'): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path, type);
  } catch {
    // The revision has its own, or the system allows no links. If it is needed, loading names it.
  }
}

/** Writes the files of a tree into `copy`, with those of the submodules that are checked out. */
export async function writeTree(root: string, entries: readonly TreeEntry[], copy: string): Promise<void> {
  const links: [target: string, path: string][] = [];
  await readBlobs(root, entries.filter(isWanted), ({ kind, path }, content) => {
    const file = join(copy, path);
    if (kind === 'link') {
      links.push([content.toString(), file]);
      return;
    }
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  });
  for (const { kind, path, id } of entries) {
    if (kind !== 'submodule' || !existsSync(join(root, path, '.git'))) continue;
    await writeTree(join(root, path), (await listTree(join(root, path), id)) ?? [], join(copy, path));
  }
  // Last, so that no file is written through one.
  for (const [target, path] of links) link(target, path);
}

function packagesIn(modules: string): string[] {
  return readdirSync(modules).flatMap((name) =>
    name.startsWith('@') ? readdirSync(join(modules, name)).map((inner) => join(name, inner)) : name,
  );
}

/**
 * Makes what is installed in and above the work tree resolve from the copy too. A package of the repository's
 * own workspace leads to its copy, since it is part of the revision.
 */
export function linkPackages(
  root: string,
  entries: readonly TreeEntry[],
  copyOf: (path: string) => string,
): void {
  const folders = new Set(
    entries
      .filter(({ path }) => posix.basename(path) === 'package.json')
      .map(({ path }) => dirname(join(root, path))),
  );
  for (let folder = root, last = ''; folder !== last; [last, folder] = [folder, dirname(folder)])
    folders.add(folder);
  folders.add(process.cwd());
  for (const folder of folders) {
    const modules = join(folder, 'node_modules');
    for (const name of existsSync(modules) ? packagesIn(modules) : []) {
      const path = join(modules, name);
      if (!existsSync(path)) continue;
      const real = realpathSync(path);
      const within = relative(root, real);
      const isOwn =
        !isAbsolute(within) && !within.split(sep).some((part) => part === '..' || part === 'node_modules');
      link(isOwn ? copyOf(real) : real, copyOf(path), 'junction');
    }
  }
}
