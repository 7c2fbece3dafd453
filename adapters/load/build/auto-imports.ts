import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import { findUp } from '../../../source/files/place.js';
import { FRAMEWORKS } from '../../hosts/frameworks/index.js';
import { findPackage } from '../packages.js';
import { freeNamesOf } from './free-names.js';

// Nuxt and unplugin-auto-import let a file use names such as `ref` that it does not import.

/** By the name that the code uses. */
export type AutoImports = ReadonlyMap<string, { readonly from: string; readonly exportName: string }>;

/** Where those tools list what they supply, as `const ref: typeof import('vue')['ref']` or `….ref`. */
const DECLARATION_FILES = ['.', 'src', 'types', 'src/types']
  .map((folder) => `${folder}/auto-imports.d.ts`)
  .concat('.nuxt/types/imports.d.ts');
const DECLARATION = /const ([\w$]+): typeof import\(['"](.+?)['"]\)(?:\.|\[['"])([\w$]+)/g;

const FRAMEWORK_NAMES = FRAMEWORKS.flatMap(({ autoImports = {} }) =>
  Object.entries(autoImports).flatMap(([from, names]) => names.map((name) => ({ name, from }))),
);

function declaredIn(folder: string): AutoImports {
  const manifest = findUp(folder, 'package.json');
  const files = manifest ? DECLARATION_FILES.map((file) => join(dirname(manifest), file)) : [];
  return new Map(
    files
      .filter((file) => existsSync(file))
      .flatMap((file) =>
        [...readFileSync(file, 'utf8').matchAll(DECLARATION)].map(
          ([, name = '', from = '', exportName = '']) => [
            name,
            { from: from.startsWith('.') ? resolve(dirname(file), from) : from, exportName },
          ],
        ),
      ),
  );
}

/** The names that a bundle calls without declaring them, and that the project's build or its framework would supply. */
export function findAutoImports(code: string, folder: string): AutoImports {
  const declared = declaredIn(folder);
  const called = new Set(code.match(/(?<![.\w$])[\w$]+(?=\()/g));
  const suspects = FRAMEWORK_NAMES.filter(({ name }) => called.has(name));
  // Most files call none of these names, which spares them a parse.
  if (suspects.length === 0 && ![...declared.keys()].some((name) => called.has(name))) return new Map();
  const free = freeNamesOf(code);
  const installed = suspects.filter(
    ({ name, from }) => free.includes(name) && findPackage(from, folder)?.resolveDir === folder,
  );
  return new Map([
    // Reversed, so that React wins a name that it shares with Preact.
    ...installed.toReversed().map(({ name, from }) => [name, { from, exportName: name }] as const),
    ...[...declared].filter(([name]) => free.includes(name)),
  ]);
}

/** The name to give esbuild's `inject`, which then answers undeclared names from this module's exports. */
export const AUTO_IMPORTS = 'throttle-spec:auto-imports';

export function autoImportsModule(imports: AutoImports, resolveDir: string): Plugin {
  const contents = [...imports]
    .map(
      ([name, { from, exportName }]) => `export { ${exportName} as ${name} } from ${JSON.stringify(from)};`,
    )
    .join('\n');
  return {
    name: 'auto-imports',
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${AUTO_IMPORTS}$`) }, ({ path }) => ({
        path,
        namespace: 'auto',
      }));
      build.onLoad({ filter: /./, namespace: 'auto' }, () => ({ contents, resolveDir }));
    },
  };
}
