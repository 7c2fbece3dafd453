import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { BuildOptions } from 'esbuild';
import { findUp } from '../../../source/files/place.js';
import { EXTENSIONS } from '../../../source/resolve/lookup.js';
import type { HostName } from '../../../spec/contract.js';
import { hostModules } from './host-modules.js';
import { META } from './link.js';
import { ownFiles } from './own-files.js';

/** For compiler options such as `experimentalDecorators`, which Vite's templates keep in a second file. */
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

const RESOLUTION: Record<HostName, Required<Pick<BuildOptions, 'platform' | 'conditions' | 'mainFields'>>> = {
  node: {
    // On `node`, esbuild would prefer a builtin to a tsconfig path, and add the condition `module`.
    platform: 'neutral',
    conditions: ['node', 'svelte', ...(process.features.require_module ? ['module-sync'] : [])],
    mainFields: ['main', 'module', 'svelte'],
  },
  browser: {
    platform: 'browser',
    conditions: ['browser', 'svelte'],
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
    resolveExtensions: [...EXTENSIONS, '.css'],
    target: `node${process.versions.node}`,
    supported: { 'dynamic-import': false },
    jsx: 'automatic',
    logLevel: 'silent',
    absWorkingDir: folder,
    define: { 'import.meta': META, __filename: `${META}.filename`, __dirname: `${META}.dirname` },
    ...(ignoresConfig
      ? { tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } }
      : { tsconfig: referredConfig(folder) }),
    plugins: [hostModules, ownFiles(RESOLUTION[host])],
  } satisfies BuildOptions;
}
