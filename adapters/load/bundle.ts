import { dirname, isAbsolute, resolve } from 'node:path';
import type { Program } from '@babel/types';
import { isInstalled } from '../../source/files/place.js';
import { babel } from '../../source/syntax/parse.js';
import type { HostName } from '../../spec/contract.js';
import type { PackageImport } from '../target.js';
import { addressedImports, type HelperBundler } from './build/addressed-imports.js';
import { AUTO_IMPORTS, type AutoImports, autoImportsModule, findAutoImports } from './build/auto-imports.js';
import { mayDifferInBrowser } from './build/browser-condition.js';
import { BUNDLED_FILES, esbuild } from './build/esbuild.js';
import { esbuildOptions, type Workarounds } from './build/esbuild-options.js';
import { explainFailure, moreLenient } from './build/failure.js';
import { link } from './build/link.js';
import { type OriginOf, origins, type Spot } from './build/origins.js';
import { withResolver } from './build/resolver.js';
import type { Compiled } from './build/runes.js';
import { sources } from './build/sources.js';
import { type Plan, planFile, planPackage } from './plan.js';
import { enablePnp } from './pnp.js';

export interface Entry {
  readonly shownAs: string;
  /** An absolute file path, or a package specifier. */
  readonly specifier: string;
  readonly resolveDir: string;
  readonly isFile: boolean;
  /** Whose conditions in a package.json apply. By default Node's. */
  readonly host?: HostName;
}

export interface Bundle extends Pick<Plan, 'name' | 'ownName' | 'isHidden' | 'isPrivate' | 'others'> {
  /** The body of an async function of `__expose` and `require`. */
  readonly code: string;
  /** Absolute path of the entry. */
  readonly path: string;
  readonly originOf: OriginOf;
  readonly packageImports: readonly PackageImport[];
  /** The modules that it requires and does not hold, such as `react`. */
  readonly imports: readonly string[];
  readonly mayDifferInBrowser: boolean;
  /** The user's own files in it, by absolute path. */
  readonly files: ReadonlyMap<string, { readonly program: Program }>;
}

const bundleImported: HelperBundler = (location, address, resolveDir) => {
  const isFile = location.startsWith('.') || isAbsolute(location);
  const specifier = isFile ? resolve(resolveDir, location) : location;
  return bundle(
    { shownAs: location, specifier, resolveDir: isFile ? dirname(specifier) : resolveDir, isFile },
    address,
  );
};

async function attempt(
  entry: Entry,
  address: string | undefined,
  workarounds: Workarounds,
  autoImports?: AutoImports,
): Promise<Bundle> {
  const { shownAs, specifier, resolveDir, isFile, host } = entry;
  const options = esbuildOptions(resolveDir, workarounds, host);
  options.plugins.push(addressedImports(bundleImported));
  const { handOver, slices, ...naming } = await withResolver(options, (resolver) =>
    isFile
      ? planFile(shownAs, specifier, address, resolver)
      : planPackage(specifier, resolveDir, address, resolver),
  );
  const compiled = new Map<string, Compiled>();
  function restore(given: Spot): Spot {
    const spot = { ...given, ...compiled.get(given.path)?.restore(given) };
    return { ...spot, ...slices.get(spot.path)?.restore(spot) };
  }
  try {
    const building = esbuild().build({
      ...options,
      stdin: { contents: handOver, resolveDir },
      inject: autoImports ? [AUTO_IMPORTS] : [],
      plugins: [
        ...options.plugins,
        sources(slices, isFile ? specifier : undefined, compiled),
        ...(autoImports ? [autoImportsModule(autoImports, resolveDir)] : []),
      ],
    });
    // Probing needs the parser for a package too. It loads while esbuild's own process starts.
    babel();
    const { outputFiles, metafile } = await building;
    BUNDLED_FILES.publish(Object.keys(metafile.inputs).map((input) => resolve(resolveDir, input)));
    const textOf = (extension: string): string =>
      outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
    const linked = link(textOf('.js'), new Set(Object.keys(metafile.inputs)), resolveDir);
    const missing = isFile && !autoImports ? findAutoImports(linked.code, resolveDir) : undefined;
    if (missing?.size) return attempt(entry, address, workarounds, missing);
    const originOf = origins(textOf('.js.map'), linked, resolveDir);
    return {
      ...naming,
      code: linked.code,
      packageImports: Object.entries(isFile ? metafile.inputs : {}).flatMap(([input, { imports }]) => {
        const file = slices.get(resolve(resolveDir, input))?.file;
        return imports.flatMap(({ path, original: specifier }) =>
          file && specifier && isInstalled(resolve(resolveDir, path))
            ? { specifier, folder: dirname(file.path), text: file.text }
            : [],
        );
      }),
      path: resolve(
        resolveDir,
        (isFile ? undefined : metafile.inputs['<stdin>']?.imports[0]?.path) ?? specifier,
      ),
      imports: Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path)),
      mayDifferInBrowser: mayDifferInBrowser(metafile, resolveDir),
      originOf(position, isExact) {
        const spot = originOf(position, isExact);
        return spot && restore(spot);
      },
      files: new Map(isFile ? [...slices].map(([path, { file }]) => [path, file]) : []),
    };
  } catch (failure) {
    const next = moreLenient(failure, workarounds);
    if (next) return attempt(entry, address, next, autoImports);
    throw explainFailure(shownAs, resolveDir, failure, restore);
  }
}

/**
 * One script for the helper at `address` and all that it needs, so that running it again gives a fresh module.
 * Without an address, a file gives its likeliest helper, and a package all its exports.
 */
export function bundle(entry: Entry, address?: string): Promise<Bundle> {
  enablePnp(entry.resolveDir);
  return attempt(entry, address, {});
}
