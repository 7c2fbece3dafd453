import { availableParallelism } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';

const CORPUS = '**/*.corpus.test.ts';
/** The guards against false accusations. See `byScript`. */
const IN_BOTH = ['properties/check/correct-styles.test.ts', 'reference/profiles.test.ts'];

/** Tests import the sources and get the build, which Node runs several times faster than vitest's loader does. */
const useBuild: Plugin = {
  name: 'use-build',
  enforce: 'pre',
  resolveId(specifier, importer) {
    if (!importer || !/^\..*\.js$/.test(specifier)) return undefined;
    const path = relative(import.meta.dirname, resolve(dirname(importer), specifier));
    return /^(\.\.|node_modules|dist|examples)|\btesting\b/.test(path)
      ? undefined
      : join(import.meta.dirname, 'dist', path);
  },
};

export default defineConfig(({ mode }) => ({
  plugins: [useBuild],
  test: {
    globalSetup: ['./scripts/build.mjs', './scripts/scratch-folder.mjs'],
    // A worker keeps the engine loaded and compiled from one file to the next.
    isolate: false,
    ...(mode === 'corpus' && { include: [CORPUS, ...IN_BOTH] }),
    exclude: ['node_modules', 'dist', 'examples/**/*.node.test.mjs', ...(mode === 'corpus' ? [] : [CORPUS])],
    // The workers fill the cores already, so V8's helper threads only get in their way.
    execArgv: ['--v8-pool-size=1', '--max-semi-space-size=32'],
    testTimeout: 120_000,
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    server: { deps: { external: [/\/dist\//] } },
  },
}));
