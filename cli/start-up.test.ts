import { execFileSync } from 'node:child_process';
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

test('the command is bundled', async () => {
  const entry = 'dist/cli/main.js';
  const { metafile } = await build({ ...LISTING, entryPoints: [entry] });
  expect(Object.keys(metafile.inputs).filter((path) => !path.startsWith('dist/chunks/'))).toEqual([entry]);
});

// In a new process, since V8 refuses bytecode under other flags, and the tests' workers have their own.
test('V8 takes the bytecode that the build stored', () => {
  const script = `
    const { precompiled } = await import('./dist/source/files/precompiled.js');
    const { expectShortLives } = await import('./dist/adapters/hosts/v8-flags.js');
    const isTaken = (path) => precompiled(path).script.cachedDataRejected === false;
    const early = ['dist/chunks/worker.cjs', 'dist/chunks/parser.cjs'].map(isTaken);
    expectShortLives();
    console.log([...early, isTaken('dist/chunks/dom-library.cjs'), isTaken('dist/jest.cjs')].join());`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(output).toBe('true,true,true,false\n');
});
