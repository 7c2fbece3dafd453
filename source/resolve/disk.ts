import { existsSync, type Stats, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { orUndefined } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import { getOrSet } from '../../spec/tables.js';
import { readText } from '../files/read-text.js';
import { babel } from '../syntax/parse.js';

export type Table = Readonly<Record<string, unknown>>;

export const tableOf = (value: unknown): Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Table) : {};

/** The strings of a setting that takes one or a list. */
export const stringsOf = (value: unknown): string[] =>
  [value].flat().filter((each): each is string => typeof each === 'string');

/** A tsconfig may have comments and trailing commas. Babel finds the comments, since a glob holds `/*` too. */
function parseLooseJson(text: string): unknown {
  let plain = text;
  for (const { start = 0, end = 0 } of babel().parse(`(${text}\n)`, { errorRecovery: true }).comments ?? [])
    plain = plain.slice(0, start - 1) + ' '.repeat(end - start) + plain.slice(end - 1);
  return JSON.parse(plain.replace(/("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g, '$1'));
}

/** All that resolution reads, each once. It goes through the functions of `fs` that `--cache` watches. */
export class Disk {
  private readonly stats = new Map<string, Stats | undefined>();
  private readonly tables = new Map<string, Table | undefined>();
  private readonly ancestors = new Map<string, readonly string[]>();

  stat(path: string): Stats | undefined {
    return getOrSet(this.stats, path, () => orUndefined(() => statSync(path, { throwIfNoEntry: false })));
  }

  isFile(path: string): boolean {
    return this.stat(path)?.isFile() === true;
  }

  isFolder(path: string): boolean {
    return this.stat(path)?.isDirectory() === true;
  }

  text(path: string): string | undefined {
    return this.isFile(path) ? orUndefined(() => readText(path, LIMITS.sourceBytes)) : undefined;
  }

  /** Undefined if there is no such file. A broken one is empty. */
  json(path: string): Table | undefined {
    return getOrSet(this.tables, path, () => {
      const text = this.text(path);
      if (text === undefined) return undefined;
      return tableOf(orUndefined(() => JSON.parse(text)) ?? orUndefined(() => parseLooseJson(text)));
    });
  }

  manifest(folder: string): Table | undefined {
    return this.json(join(folder, 'package.json'));
  }

  /** A folder and those above it, up to the root of its repository. */
  foldersToRoot(folder: string): readonly string[] {
    return getOrSet(this.ancestors, folder, () => {
      const isRoot = dirname(folder) === folder || existsSync(join(folder, '.git'));
      return [folder, ...(isRoot ? [] : this.foldersToRoot(dirname(folder)))];
    });
  }
}
