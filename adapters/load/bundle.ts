import { extname, join, resolve } from 'node:path';
import type { BuildFailure, Loader, Plugin } from 'esbuild';
import { CannotJudgeError } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import { hostModules } from './build/host-modules.js';
import { link, META } from './build/link.js';
import { type OriginOf, origins } from './build/origins.js';
import { readText } from './decode.js';
import { exposeLocals } from './locals.js';
import { isInstalled, shownPath } from './place.js';
import { CODE_FILE, languageOf, type Parsed, parse } from './syntax/parse.js';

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
  readonly originOf: OriginOf;
  /** The user's own files in it, by absolute path. */
  readonly files: ReadonlyMap<string, Pick<Parsed, 'program'>>;
}

const LOADERS: Record<string, Loader> = { '.ts': 'ts', '.mts': 'ts', '.cts': 'ts', '.tsx': 'tsx' };
const ASSETS = ['.css', '.scss', '.less', '.svg', '.png', '.jpg'];

/** Absorbs the usage example at the end of a pasted snippet: any property or call gives itself. */
const withInertDocument = (source: string): string =>
  source.replace(
    /(^|;\s*)document\./gm,
    '$1(function inert() { return new Proxy(inert, { get: inert }); })().',
  );

function ownSources(entryPath: string, files: Map<string, Parsed>): Plugin {
  return {
    name: 'own-sources',
    setup(build) {
      build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
        const isEntry = path === entryPath;
        if (!isEntry && (isInstalled(path) || !CODE_FILE.test(path))) return undefined;
        const source = readText(path, LIMITS.sourceBytes);
        try {
          files.set(path, parse(source, languageOf(path)));
        } catch {
          // esbuild says what is wrong with it.
        }
        return {
          contents: isEntry ? withInertDocument(source) + exposeLocals(source) : source,
          loader: LOADERS[extname(path).toLowerCase()] ?? 'jsx',
        };
      });
    },
  };
}

function explainFailure(shownAs: string, folder: string, failure: unknown): unknown {
  const [first] = (failure as Partial<BuildFailure>).errors ?? [];
  if (!first) return failure;
  if (first.detail instanceof CannotJudgeError) return first.detail;
  const { text, location } = first;
  const where =
    location && !location.file.includes('<stdin>')
      ? ` (${shownPath(resolve(folder, location.file))}:${location.line}:${location.column + 1})`
      : '';
  const wayOut = text.startsWith('Could not resolve')
    ? 'Install it, or correct the path.'
    : 'Correct the file and try again.';
  return new CannotJudgeError(`Cannot load ${shownAs}: ${text}${where}. ${wayOut}`);
}

/** One script for the entry and all that it imports, so that running it again gives a fresh module. */
export async function bundle({ shownAs, specifier, resolveDir, isFile }: Entry): Promise<Bundle> {
  const { build } = await import('esbuild');
  const files = new Map<string, Parsed>();
  try {
    const { outputFiles, metafile } = await build({
      stdin: {
        contents: `import * as module from ${JSON.stringify(specifier)}; __expose(module);`,
        resolveDir,
      },
      bundle: true,
      write: false,
      metafile: true,
      outfile: join(resolveDir, 'throttle-spec-bundle.js'),
      sourcemap: 'external',
      sourcesContent: false,
      legalComments: 'none',
      format: 'esm',
      platform: 'neutral',
      conditions: ['node', 'module-sync'],
      mainFields: ['main', 'module'],
      target: `node${process.versions.node}`,
      supported: { 'dynamic-import': false },
      logLevel: 'silent',
      absWorkingDir: resolveDir,
      define: { 'import.meta': META, __filename: `${META}.filename`, __dirname: `${META}.dirname` },
      loader: Object.fromEntries(ASSETS.map((extension) => [extension, 'empty'])),
      plugins: isFile ? [hostModules, ownSources(specifier, files)] : [hostModules],
    });
    const textOf = (extension: string): string =>
      outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
    const linked = link(textOf('.js'), new Set(Object.keys(metafile.inputs)), resolveDir);
    const entry = metafile.inputs['<stdin>']?.imports[0]?.path ?? specifier;
    return {
      code: linked.code,
      path: resolve(resolveDir, entry),
      originOf: origins(textOf('.js.map'), linked, resolveDir),
      files,
    };
  } catch (failure) {
    throw explainFailure(shownAs, resolveDir, failure);
  }
}
