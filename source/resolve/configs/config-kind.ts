import { join } from 'node:path';
import type { Mapping } from '../aliases.js';
import { ConfigFile } from '../config-file.js';
import type { Disk } from '../disk.js';
import type { Lookup } from '../lookup.js';

/** A folder that may hold configuration, and the means to read it. */
export interface ConfigPlace {
  readonly folder: string;
  readonly disk: Disk;
  readonly lookup: Lookup;
}

export interface ConfigKind {
  /** Undefined if the folder has no configuration of this kind. Of those above an importer, only the nearest counts. */
  read(place: ConfigPlace): readonly Mapping[] | undefined;
}

const CONFIG_EXTENSIONS = ['.js', '.ts', '.mjs', '.mts', '.cjs', '.cts'];

/** What the files of these names say, under any extension. Undefined if there is none. */
export function fromFiles(
  { folder, disk, lookup }: ConfigPlace,
  stems: readonly string[],
  read: (file: ConfigFile) => readonly Mapping[],
): Mapping[] | undefined {
  const files = stems
    .filter((stem) => disk.isFolder(join(folder, stem, '..')))
    .flatMap((stem) => CONFIG_EXTENSIONS.map((extension) => join(folder, stem + extension)))
    .flatMap((path) => ConfigFile.at(path, folder, disk, lookup) ?? []);
  return files.length > 0 ? files.flatMap(read) : undefined;
}
