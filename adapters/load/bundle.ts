import { builtinModules } from 'node:module';
import { extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure, Loader, Plugin } from 'esbuild';
import { CannotJudgeError } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import { readText } from './decode.js';
import { exposeLocals } from './locals.js';

export interface Entry {
  readonly shownAs: string;
  /** An absolute file path, or a package specifier. */
  readonly specifier: string;
  readonly resolveDir: string;
  readonly isFile: boolean;
}

export interface Bundle {
  /** The body of an async function of `__expose`, `__locals` and `require`. */
  readonly code: string;
  /** Absolute path of the entry. */
  readonly path: string;
  readonly mentionsDocument: boolean;
}

const LOADERS: Record<string, Loader> = { '.ts': 'ts', '.mts': 'ts', '.cts': 'ts', '.tsx': 'tsx' };
const ASSETS = ['.css', '.scss', '.less', '.svg', '.png', '.jpg'];
const HOST_MODULES = new RegExp(`^(node:.*|throttle-spec(/reference)?|${builtinModules.join('|')})$`);

/** Turns imports of Node's modules and of this package into `require`, which the evaluator answers. */
const hostModules: Plugin = {
  name: 'host-modules',
  setup(build) {
    build.onResolve({ filter: HOST_MODULES }, ({ path, namespace }) =>
      namespace === 'host' ? { path, external: true } : { path, namespace: 'host' },
    );
    build.onLoad({ filter: /./, namespace: 'host' }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

function ownSources(entryPath: string, onEntry: (source: string) => void): Plugin {
  return {
    name: 'own-sources',
    setup(build) {
      build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
        const isEntry = path === entryPath;
        if (!isEntry && (path.includes('node_modules') || !/\.[cm]?[jt]sx?$/i.test(path))) return undefined;
        const source = readText(path, LIMITS.sourceBytes);
        if (isEntry) onEntry(source);
        return {
          contents: isEntry ? source + exposeLocals(source) : source,
          loader: LOADERS[extname(path).toLowerCase()] ?? 'jsx',
        };
      });
    },
  };
}

function explainFailure(shownAs: string, failure: unknown): unknown {
  const [first] = (failure as Partial<BuildFailure>).errors ?? [];
  if (!first) return failure;
  if (first.detail instanceof CannotJudgeError) return first.detail;
  const { text, location } = first;
  const where =
    location && !location.file.includes('<stdin>')
      ? ` (${location.file}:${location.line}:${location.column + 1})`
      : '';
  const wayOut = text.startsWith('Could not resolve')
    ? 'Install it, or correct the path.'
    : 'Correct the file and try again.';
  return new CannotJudgeError(`Cannot load ${shownAs}: ${text}${where}. ${wayOut}`);
}

/** One script for the entry and all that it imports, so that running it again gives a fresh module. */
export async function bundle({ shownAs, specifier, resolveDir, isFile }: Entry): Promise<Bundle> {
  const { build } = await import('esbuild');
  let mentionsDocument = false;
  const noteEntry = (source: string): void => {
    mentionsDocument = /\bdocument\./.test(source);
  };
  try {
    const { outputFiles, metafile } = await build({
      stdin: {
        contents: `import * as module from ${JSON.stringify(specifier)}; __expose(module);`,
        resolveDir,
      },
      bundle: true,
      write: false,
      metafile: true,
      format: 'esm',
      platform: 'node',
      mainFields: ['main', 'module'],
      target: `node${process.versions.node}`,
      logLevel: 'silent',
      absWorkingDir: process.cwd(),
      define: {
        'import.meta': JSON.stringify({ url: isFile ? pathToFileURL(specifier).href : 'file:///', env: {} }),
      },
      loader: Object.fromEntries(ASSETS.map((extension) => [extension, 'empty'])),
      plugins: isFile ? [hostModules, ownSources(specifier, noteEntry)] : [hostModules],
    });
    const inputs = Object.entries(metafile.inputs);
    // Scripts and CommonJS may rely on sloppy mode; modules never get it.
    const isStrict = inputs.every(([name, { format }]) => format === 'esm' || name.startsWith('host:'));
    const entry = inputs.find(([name]) => name.endsWith('<stdin>'))?.[1].imports[0]?.path ?? specifier;
    const text = (outputFiles[0]?.text ?? '').replace(/^#!.*/, '');
    return { code: isStrict ? `'use strict';\n${text}` : text, path: resolve(entry), mentionsDocument };
  } catch (failure) {
    throw explainFailure(shownAs, failure);
  }
}
