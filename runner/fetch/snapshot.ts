import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, join, posix, relative, sep } from 'node:path';
import { foldersUp } from '../../source/files/place.js';
import { LIMITS } from '../../spec/limits.js';
import { fetchBlobs, listTree, readBlobs, sizesOf, type Tree, type TreeEntry } from './git.js';

const CODE = /\.([cm]?[jt]sx?|json|vue|svelte|astro|g[jt]s|html)$/i;

const LARGEST_ASSET = 5 * 2 ** 20;
const CONFIG = /(^|\/)(package|[tj]sconfig[^/]*)\.json$/;
const QUOTED = /(?<=['"])[^'"\s]+(?=['"])/g;

const isWritable = ({ kind, path }: TreeEntry): boolean =>
  kind !== 'submodule' && !path.split(/[/\\]/).some((part) => part === '..' || part.toLowerCase() === '.git');

/** `timing` for `@/lib/timing.js`. */
const stemOf = (path: string): string => posix.basename(path).replace(/(?<=.)\..*/, '');

/** Whether one of these last parts of a specifier may lead to the file. */
function isMeant(stems: ReadonlySet<string>, { path }: TreeEntry): boolean {
  const stem = stemOf(path);
  return stems.has(stem) || (stem === 'index' && stems.has(stemOf(posix.dirname(path))));
}

function link(target: string, path: string, type?: 'junction'): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path, type);
  } catch {
    // The revision has its own, or the system allows no links. If it is needed, loading names it.
  }
}

/**
 * Writes the files of a tree into `copy`, with those of the submodules that are checked out. Of the files that a partial
 * clone lacks, it fetches `target`, the settings, and round by round the code whose name those have in quotes.
 */
export async function writeTree(root: string, tree: Tree, copy: string, target = ''): Promise<void> {
  const { entries, absent, remote } = tree;
  const links: [target: string, path: string][] = [];
  function write({ kind, path }: TreeEntry, content: Buffer): void {
    const file = join(copy, path);
    if (kind === 'link') links.push([content.toString(), file]);
    else {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
    }
  }
  async function writeAll(wanted: readonly TreeEntry[]): Promise<void> {
    const sizes = await sizesOf(root, wanted);
    const sized = wanted.map((entry, index) => ({ ...entry, size: sizes[index] as number }));
    const isTooLarge = ({ path, size }: (typeof sized)[number]): boolean =>
      size > (CODE.test(path) ? LIMITS.storedBytes : LARGEST_ASSET);
    await readBlobs(
      root,
      sized.filter((entry) => !isTooLarge(entry)),
      write,
    );
  }

  const files = entries.filter(isWritable);
  await writeAll(files.filter(({ id }) => !absent.has(id)));
  const isFirst = ({ kind, path }: TreeEntry): boolean =>
    kind === 'link' || CONFIG.test(path) || path === target || target.startsWith(`${path}#`);
  const unread = new Set(absent.size > 0 ? files : []);
  const stems = new Set<string>();
  for (let next = [...unread].filter(isFirst); remote && next.length > 0;) {
    const lacking = next.filter(({ id }) => absent.has(id));
    if (lacking.length > 0) {
      await fetchBlobs(root, remote, lacking);
      await writeAll(lacking);
    }
    for (const entry of next) {
      unread.delete(entry);
      const file = join(copy, entry.path);
      for (const quoted of (existsSync(file) && readFileSync(file, 'utf8').match(QUOTED)) || [])
        stems.add(/^[./]+$/.test(quoted) ? stemOf(posix.join(entry.path, '..', quoted)) : stemOf(quoted));
    }
    next = [...unread].filter((entry) => CODE.test(entry.path) && isMeant(stems, entry));
  }
  // An image or a style sheet only has to be there.
  for (const entry of unread)
    if (absent.has(entry.id) && !CODE.test(entry.path)) write(entry, Buffer.alloc(0));

  for (const { kind, path, id } of entries) {
    const inner =
      kind === 'submodule' && existsSync(join(root, path, '.git')) && (await listTree(join(root, path), id));
    // Which of its files are imported is not known here, so git fetches any that it lacks.
    if (inner) await writeTree(join(root, path), { ...inner, absent: new Set() }, join(copy, path));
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
  const packages = entries.filter(({ path }) => posix.basename(path) === 'package.json');
  const folders = [
    ...packages.map(({ path }) => dirname(join(root, path))),
    ...foldersUp(root),
    process.cwd(),
  ];
  for (const folder of new Set(folders)) {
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
