import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface InstalledPackage {
  /** From its package.json, so an npm alias is recognised. */
  readonly name: string;
  readonly version: string;
  readonly subpath: string;
  /** A folder from which the specifier resolves. */
  readonly resolveDir: string;
}

/** The user's project first, so that they test the version that they ship. */
export function findPackage(specifier: string, folder = process.cwd()): InstalledPackage | undefined {
  const [, installedAs, subpath = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(specifier) ?? [];
  if (!installedAs) return undefined;
  for (const resolveDir of [folder, dirname(fileURLToPath(import.meta.url))]) {
    const manifest = (createRequire(join(resolveDir, 'index.js')).resolve.paths('any-package') ?? [])
      .map((modules) => join(modules, installedAs, 'package.json'))
      .find((path) => existsSync(path));
    if (!manifest) continue;
    const { name = installedAs, version = 'unknown' } = JSON.parse(
      readFileSync(manifest, 'utf8'),
    ) as Partial<InstalledPackage>;
    return { name, version, subpath, resolveDir };
  }
  return undefined;
}
