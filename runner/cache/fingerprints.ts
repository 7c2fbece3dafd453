import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { foldersUp, isInstalled } from '../../source/files/place.js';
import { getOrSet } from '../../spec/tables.js';
import type { Reads } from './watch-reads.js';

/**
 * Something on disk that a result depends on. `content` is that of a file, `entries` the code in a folder, and
 * `settings` the files of a folder that tell how imports below it resolve.
 */
export type Input = readonly [kind: 'content' | 'entries' | 'settings', path: string];

const SETTINGS =
  /^(package(-lock)?\.json|[tj]sconfig.*\.json|yarn\.lock|pnpm-lock\.yaml|bun\.lockb?|\.pnp\.cjs)$/;
const CODE = /\.([cm]?[jt]sx?|vue|svelte|astro|g[jt]s|html?)$/i;

export const digest = (data: string | Uint8Array): string =>
  createHash('sha256').update(data).digest('base64url');

function orCode(read: () => string): string {
  try {
    return read();
  } catch (error) {
    // A folder gives EISDIR, and a file that is missing ENOENT.
    return String((error as NodeJS.ErrnoException).code);
  }
}

const contentOf = (path: string): string => orCode(() => digest(readFileSync(path)));

/** With the files that it extends, which may lie anywhere. */
function configOf(path: string, depth = 0): string {
  const text = /config.*\.json$/.test(path) || depth > 0 ? orCode(() => readFileSync(path, 'utf8')) : '';
  const bases = /"extends"\s*:\s*(\[[^\]]*|"[^"]*")/.exec(text)?.[1]?.match(/(?<=")\.[^"]+/g) ?? [];
  const inherited =
    depth < 10
      ? bases.map((base) => configOf(resolve(dirname(path), base.replace(/(\.json)?$/, '.json')), depth + 1))
      : [];
  return [contentOf(path), ...inherited].join();
}

const READERS: Readonly<Record<Input[0], (path: string) => string>> = {
  content: contentOf,
  // Reports and other files that a run writes into the folder do not count.
  entries: (folder) =>
    readdirSync(folder, { withFileTypes: true })
      .flatMap((entry) =>
        !entry.name.startsWith('.') && (!entry.isFile() || CODE.test(entry.name)) ? entry.name : [],
      )
      .sort()
      .join('/'),
  settings: (folder) =>
    readdirSync(folder)
      .sort()
      .flatMap((name) => {
        const path = join(folder, name);
        if (name === 'node_modules')
          return orCode(() =>
            readdirSync(path)
              .filter((each) => !each.startsWith('.'))
              .sort()
              .join('/'),
          );
        return SETTINGS.test(name) ? `${name} ${configOf(path)}` : [];
      })
      .join(),
};

/** What was read, and what could make an import in it resolve to another file. */
export function inputsOf({ paths, listed }: Reads): Input[] {
  // Not of a file that was only looked for: `.pnp.cjs` is, in every folder up to the root.
  const code = paths.filter((path) => !isInstalled(path) && CODE.test(path) && existsSync(path));
  const folders = new Set(code.map(dirname));
  const above = new Set([...folders, process.cwd()].flatMap(foldersUp));
  return [
    ...paths.map((path): Input => ['content', path]),
    ...[...new Set([...listed, ...folders])].map((path): Input => ['entries', path]),
    ...[...above].map((path): Input => ['settings', path]),
  ];
}

/** Each input is read once in a run. */
export class Fingerprints {
  private readonly known = new Map<string, string>();

  of(inputs: readonly Input[]): string {
    const prints = inputs.map(([kind, path]) =>
      getOrSet(this.known, `${kind} ${path}`, () => orCode(() => READERS[kind](path))),
    );
    return digest(prints.join('\n'));
  }
}

/** Whether a file was written since `time`, so that a job may have read another text than it has now. */
export const isWrittenSince = (inputs: readonly Input[], time: number): boolean =>
  inputs.some(([kind, path]) => {
    const written = (): string => String(statSync(path).isFile() && Number(statSync(path).mtimeMs) >= time);
    return kind === 'content' && orCode(written) === 'true';
  });
