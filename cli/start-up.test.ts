import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from './testing/run-cli.js';

test.each([
  ['dist/cli/program.js', ['commander']],
  ['dist/index.js', []],
])('%s starts without the engine, which only a worker needs', async (entry, packages) => {
  const { metafile } = await build({
    entryPoints: [entry],
    absWorkingDir: ROOT,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    metafile: true,
    write: false,
  });
  const loaded = new Set([entry]);
  for (const file of loaded) {
    for (const { kind, path } of metafile.inputs[file]?.imports ?? [])
      if (kind !== 'dynamic-import') loaded.add(path);
  }
  expect([...loaded].filter((path) => !/^(dist\/|node:)/.test(path))).toEqual(packages);
  expect([...loaded].filter((path) => /^dist\/adapters\/\w+\//.test(path))).toEqual([]);
});
