import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { build, transform } from 'esbuild';

/**
 * Each module keeps the URL of its unbundled file, from which it finds others. Every output is one folder below dist,
 * and `outputUrl` is the expression for its own URL.
 */
const ownUrls = (outputUrl) => ({
  name: 'own-urls',
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, async ({ path }) => {
      if (relative('dist', path).startsWith('..')) return undefined;
      const text = readFileSync(path, 'utf8');
      if (!text.includes('import.meta.url')) return { contents: text };
      const { code } = await transform(text, { define: { 'import.meta.url': 'moduleUrl' } });
      const fromOutput = JSON.stringify(`../${relative('dist', path).replaceAll(sep, '/')}`);
      return { contents: `const moduleUrl = new URL(${fromOutput}, ${outputUrl}).href;\n${code}` };
    });
  },
});

/**
 * Replaces the command's entry with a bundle, since Node takes about 1 ms to find and link each of some hundreds of
 * modules. What it imports on demand goes to dist/chunks, and is still loaded on demand.
 */
export function bundleCommand() {
  return build({
    entryPoints: { 'cli/main': 'dist/cli/main.js' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    plugins: [ownUrls('import.meta.url')],
  });
}

/** The licence of each package that has a file among `paths`. */
function licencesOf(paths) {
  const folders = paths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} is bundled, and has no licence file to go with it.`);
    return `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
}

/** One CommonJS file in dist/chunks, with the licences of the packages in it. */
async function bundleWithPackages(name, options) {
  const { metafile } = await build({
    ...options,
    outfile: `dist/chunks/${name}.cjs`,
    bundle: true,
    metafile: true,
    platform: 'node',
    format: 'cjs',
    target: 'node26',
  });
  const licences = licencesOf(Object.keys(metafile.inputs)).join('\n\n');
  if (licences) writeFileSync(`dist/chunks/${name}.LICENSE.txt`, licences);
}

/** `name` is that of a module in runner/. As CommonJS, a worker's entry starts without Node's loader of ES modules. */
export function bundleForWorker(name) {
  return bundleWithPackages(name, {
    entryPoints: [`dist/runner/${name}.js`],
    // esbuild finds its binary from where it is installed.
    external: ['esbuild', './html-parser.cjs'],
    alias: { parse5: './html-parser.cjs' },
    // Stored bytecode cannot call `import()`.
    supported: { 'dynamic-import': false },
    banner: { js: '"use strict";' },
    plugins: [ownUrls("require('node:url').pathToFileURL(__filename)")],
  });
}

/** Babel's parser is an ES module, and V8 stores the bytecode of scripts only. */
export function bundleParser() {
  return bundleWithPackages('parser', {
    stdin: { contents: "export { parse, parseExpression } from '@babel/parser';", resolveDir: '.' },
    banner: { js: '"use strict";' },
  });
}

/** parse5 would be a fifth of the worker, and only an HTML page needs it. */
export function bundleHtmlParser() {
  return bundleWithPackages('html-parser', {
    stdin: { contents: "export { parse } from 'parse5';", resolveDir: '.' },
  });
}

/**
 * happy-dom's own 600 modules take longer to load than a hook takes to check, and under Yarn Plug'n'Play `require`
 * cannot follow their imports.
 */
export function bundleDomLibrary() {
  return bundleWithPackages('dom-library', {
    stdin: { contents: "export { Window } from 'happy-dom';", resolveDir: '.' },
    keepNames: true,
    minifyWhitespace: true,
  });
}
