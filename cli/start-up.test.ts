import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from './testing/run-cli.js';

const LISTING = {
  absWorkingDir: ROOT,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  metafile: true,
  write: false,
};

test.each([
  ['dist/cli/program.js', ['commander']],
  ['dist/index.js', []],
])('%s starts without the engine, which only a worker needs', async (entry, packages) => {
  const { metafile } = await build({ ...LISTING, entryPoints: [entry] });
  const loaded = new Set([entry]);
  for (const file of loaded) {
    for (const { kind, path } of metafile.inputs[file]?.imports ?? [])
      if (kind !== 'dynamic-import') loaded.add(path);
  }
  expect([...loaded].filter((path) => !/^(dist\/|node:)/.test(path))).toEqual(packages);
  expect([...loaded].filter((path) => /^dist\/adapters\/\w+\//.test(path))).toEqual([]);
});

test.each(['dist/cli/main.js', 'dist/runner/worker.js'])('%s is bundled', async (entry) => {
  const { metafile } = await build({ ...LISTING, entryPoints: [entry] });
  expect(Object.keys(metafile.inputs).filter((path) => !path.startsWith('dist/chunks/'))).toEqual([entry]);
});
