import { holds } from '../source/files/place.js';
import { isCodeFile, isFolder } from './candidates.js';
import type { Prepared } from './options.js';
import type { Supervisor } from './supervisor.js';

/** What the check of several paths reads, and what it reports on. */
export interface Scope {
  /** The folders that are searched for helpers. */
  readonly folders: readonly string[];
  /** The files and folders that are read for uses. */
  readonly read: readonly string[];
  /** The files and folders whose comments count. */
  readonly covered: readonly string[];
  /** Whether what is found in a file is reported. The path is as in a `Place`. */
  covers(file: string): boolean;
}

export async function scopeOf(
  paths: readonly string[],
  { scan, config }: Prepared,
  supervisor: Supervisor,
): Promise<Scope> {
  const isIgnored = (file: string): boolean => config?.ignores(file) === true;
  if (scan) {
    const { covered, projects } = await supervisor.run('scanOf', paths);
    const wanted = covered.filter((path) => !isIgnored(path));
    const folders = wanted.length > 0 ? projects : [];
    return {
      folders,
      read: folders,
      covered: wanted,
      covers: (file) => wanted.some((path) => holds(path, file)) && !isIgnored(file),
    };
  }
  const folders: string[] = [];
  for (const path of paths) if (await isFolder(path)) folders.push(path);
  const files = paths.filter(isCodeFile);
  const read = [...folders, ...files];
  return {
    folders,
    read,
    covered: read,
    covers: (file) => !isIgnored(file) || files.some((path) => holds(path, file)),
  };
}
