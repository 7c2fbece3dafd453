import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { build, transform } from 'esbuild';

/** Each module keeps the URL of its unbundled file, from which it finds others. Every output is one folder below dist. */
const ownUrls = {
  name: 'own-urls',
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, async ({ path }) => {
      const text = readFileSync(path, 'utf8');
      if (!text.includes('import.meta.url')) return { contents: text };
      const { code } = await transform(text, { define: { 'import.meta.url': 'moduleUrl' } });
      const fromOutput = JSON.stringify(`../${relative('dist', path).replaceAll(sep, '/')}`);
      return { contents: `const moduleUrl = new URL(${fromOutput}, import.meta.url).href;\n${code}` };
    });
  },
};

/**
 * Replaces the entries of the command and of its worker with bundles, since Node takes about 1 ms to find and link each
 * of some hundreds of modules. What they import on demand goes to dist/chunks, and is still loaded on demand.
 */
export async function bundleEntries() {
  // One at a time: chunks that both share would be smaller, and so more.
  for (const entry of ['cli/main', 'runner/worker']) {
    await build({
      entryPoints: { [entry]: `dist/${entry}.js` },
      outdir: 'dist',
      chunkNames: 'chunks/[name]-[hash]',
      allowOverwrite: true,
      bundle: true,
      splitting: true,
      packages: 'external',
      platform: 'node',
      format: 'esm',
      plugins: [ownUrls],
    });
  }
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

/**
 * happy-dom as one CommonJS file. Its own 600 modules take longer to load than a hook takes to check, and under
 * Yarn Plug'n'Play `require` cannot follow their imports.
 */
export async function bundleDomLibrary() {
  const { metafile } = await build({
    stdin: { contents: "export { Window } from 'happy-dom';", resolveDir: '.' },
    outfile: 'dist/chunks/dom-library.cjs',
    bundle: true,
    keepNames: true,
    minifyWhitespace: true,
    metafile: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
  });
  writeFileSync('dist/chunks/dom-library.LICENSE.txt', licencesOf(Object.keys(metafile.inputs)).join('\n\n'));
}
