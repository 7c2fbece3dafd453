import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { orUndefined } from '../../spec/errors.js';
import { enablePnp } from './pnp.js';

export interface InstalledPackage {
  /** From its package.json, so an npm alias is recognised. */
  readonly name: string;
  readonly version: string;
  readonly subpath: string;
  /** A folder from which the specifier resolves. */
  readonly resolveDir: string;
}

export function splitSpecifier(specifier: string): { installedAs: string; subpath: string } {
  const [, installedAs = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(specifier) ?? [];
  return { installedAs, subpath };
}

function manifestOf(installedAs: string, folder: string): string | undefined {
  const issuer = join(folder, 'index.js');
  const pnp = enablePnp(folder);
  // Yarn throws for a package that is not among the dependencies.
  const manifest = orUndefined(() => pnp?.resolveToUnqualified(`${installedAs}/package.json`, issuer));
  if (manifest) return manifest;
  return (createRequire(issuer).resolve.paths('any-package') ?? [])
    .map((modules) => join(modules, installedAs, 'package.json'))
    .find((path) => fs.existsSync(path));
}

/** The user's project first, so that they test the version that they ship. */
export function findPackage(specifier: string, folder = process.cwd()): InstalledPackage | undefined {
  const { installedAs, subpath } = splitSpecifier(specifier);
  if (!installedAs) return undefined;
  for (const resolveDir of [folder, dirname(fileURLToPath(import.meta.url))]) {
    const manifest = manifestOf(installedAs, resolveDir);
    if (!manifest) continue;
    // Through the module object, since Yarn patches that and not the named imports.
    const { name = installedAs, version = 'unknown' } = JSON.parse(
      fs.readFileSync(manifest, 'utf8').replace(/^\ufeff/, ''),
    ) as Partial<InstalledPackage>;
    return { name, version, subpath, resolveDir };
  }
  return undefined;
}
