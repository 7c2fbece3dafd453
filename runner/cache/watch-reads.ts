import { subscribe } from 'node:diagnostics_channel';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BUNDLED_FILES } from '../../adapters/load/build/esbuild.js';
import { isInstalled } from '../../source/files/place.js';

/** What a job looked at on disk, whether it was there or not. */
export interface Reads {
  readonly paths: readonly string[];
  /** The folders whose entries it listed. */
  readonly listed: readonly string[];
}

const READERS = {
  readFileSync: 'paths',
  existsSync: 'paths',
  statSync: 'paths',
  readdirSync: 'listed',
} as const;

const seen = { paths: new Set<string>(), listed: new Set<string>() };
let isWatching = false;

function note(kind: keyof Reads, given: unknown): void {
  const path = given instanceof URL ? fileURLToPath(given) : given;
  if (typeof path === 'string' && !/^\/(proc|sys|dev)\//.test(path)) seen[kind].add(resolve(path));
}

function watch(): void {
  for (const [name, kind] of Object.entries(READERS) as [keyof typeof READERS, keyof Reads][]) {
    const read = fs[name] as (...args: unknown[]) => unknown;
    Object.assign(fs, {
      [name]: (...args: unknown[]): unknown => {
        note(kind, args[0]);
        return read(...args);
      },
    });
  }
  syncBuiltinESMExports();
  // esbuild reads in a process of its own.
  subscribe(BUNDLED_FILES.name, (paths) => {
    for (const path of paths as string[]) note('paths', path);
  });
}

/** Starts noting what this worker reads. The result gives what it has read since. */
export function watchReads(): () => Reads {
  if (!isWatching) watch();
  isWatching = true;
  // A package such as React is loaded once for the worker, and so counts for each later job too.
  for (const paths of Object.values(seen))
    for (const path of paths) if (!isInstalled(path)) paths.delete(path);
  return () => ({ paths: [...seen.paths], listed: [...seen.listed] });
}
