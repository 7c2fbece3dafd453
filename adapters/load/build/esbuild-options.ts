import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';
import { findUp } from '../../../source/files/place.js';
import type { HostName } from '../../../spec/contract.js';
import { hostModules } from './host-modules.js';
import { META } from './link.js';

const ALIAS = /^(@{1,2}|~{1,2}|\$lib|src)\//;
const ASKED_AGAIN = Symbol('asked again');

/** Aliases that frameworks set up in their own configuration, which is code, and so is not read. */
const customaryAliases: Plugin = {
  name: 'customary-aliases',
  setup(build) {
    build.onResolve({ filter: ALIAS }, async ({ path, importer, resolveDir, kind, pluginData }) => {
      const manifest = findUp(resolveDir, 'package.json');
      if (pluginData === ASKED_AGAIN || !manifest) return undefined;
      const asIs = await build.resolve(path, { importer, resolveDir, kind, pluginData: ASKED_AGAIN });
      if (asIs.path) return undefined;
      for (const folder of path.startsWith('$lib') ? ['src/lib'] : ['src', '.', 'app']) {
        const found = await build.resolve(`./${folder}/${path.replace(ALIAS, '')}`, {
          resolveDir: dirname(manifest),
          kind,
        });
        if (found.path) return { path: found.path };
      }
      return undefined;
    });
  },
};

/** Vite's templates keep the settings in a second file, to which tsconfig.json only refers. */
function referredConfig(folder: string): string | undefined {
  const config = findUp(folder, 'tsconfig.json');
  const referred = config && join(dirname(config), 'tsconfig.app.json');
  return referred && existsSync(referred) && !/"(paths|baseUrl|extends)"/.test(readFileSync(config, 'utf8'))
    ? referred
    : undefined;
}

/** Ways round what stops esbuild in a valid file. */
export interface Workarounds {
  /** The tsconfig is broken, or lacks a setting. */
  readonly ignoresConfig?: boolean;
  /** For `with` and the like, at the price of top-level `await`. */
  readonly allowsSloppySyntax?: boolean;
}

const RESOLUTION: Record<HostName, Pick<BuildOptions, 'platform' | 'conditions' | 'mainFields'>> = {
  node: {
    // On `node`, esbuild would prefer a builtin to a tsconfig path, and add the condition `module`.
    platform: 'neutral',
    conditions: ['node', 'svelte', ...(process.features.require_module ? ['module-sync'] : [])],
    mainFields: ['main', 'module', 'svelte'],
  },
  browser: {
    platform: 'browser',
    conditions: ['svelte'],
    mainFields: ['browser', 'main', 'module', 'svelte'],
  },
};

/** Resolves as TypeScript does, and as Node or a bundler for browsers does. */
export function esbuildOptions(
  folder: string,
  { ignoresConfig, allowsSloppySyntax }: Workarounds,
  host: HostName = 'node',
) {
  return {
    bundle: true,
    write: false,
    metafile: true,
    outfile: join(folder, 'throttle-spec-bundle.js'),
    sourcemap: 'external',
    sourcesContent: false,
    legalComments: 'none',
    format: allowsSloppySyntax ? 'cjs' : 'esm',
    ...RESOLUTION[host],
    resolveExtensions: [
      '.tsx',
      '.ts',
      '.jsx',
      '.js',
      '.mjs',
      '.mts',
      '.cjs',
      '.cts',
      '.json',
      '.vue',
      '.css',
    ],
    target: `node${process.versions.node}`,
    supported: { 'dynamic-import': false },
    jsx: 'automatic',
    logLevel: 'silent',
    absWorkingDir: folder,
    define: { 'import.meta': META, __filename: `${META}.filename`, __dirname: `${META}.dirname` },
    ...(ignoresConfig
      ? { tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } }
      : { tsconfig: referredConfig(folder) }),
    plugins: [hostModules, customaryAliases],
  } satisfies BuildOptions;
}
