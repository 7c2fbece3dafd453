import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, node } from '../../cli/testing/run-cli.js';
import { folderWith } from '../../properties/testing/scratch.js';

const CLEARS = 'export const stop = (timer) => clearTimeout(timer);';
const FORGETS = 'export const stop = () => {};';

const cwd = folderWith({
  'src/debounce.js': `import { stop } from './stop';
export function debounce(fn, wait) { let t; return function (...args) { stop(t); t = setTimeout(() => fn.apply(this, args), wait); }; }`,
  'src/stop.js': CLEARS,
  'src/other.js': 'export const a = 1;',
});
const write = (name, text) => writeFileSync(join(cwd, name), text);
const cacheFiles = () =>
  readdirSync(join(cwd, '.throttle-spec-cache'))
    .filter((name) => name.endsWith('.bin'))
    .map((name) => join(cwd, '.throttle-spec-cache', name));

// Each worker that starts leaves a mark, so a run that is answered from the cache leaves none.
const spy = folderWith({
  'spy.cjs': `const threads = require('node:worker_threads');
const { Worker } = threads;
threads.Worker = class extends Worker { constructor(...args) { super(...args); process.stderr.write('worker\\n'); } };
require('node:module').syncBuiltinESMExports();`,
});

async function check(...more) {
  const { code, stdout, stderr } = await node(
    ['-r', join(spy, 'spy.cjs'), CLI, 'check', '.', '--runs', '0', '--cache', '--format', 'json', ...more],
    cwd,
  );
  return { code, stdout, hasWorked: stderr.includes('worker') };
}

const first = await check();

test('an unchanged project gets the same report without any work', async () => {
  expect([first.code, first.hasWorked]).toEqual([0, true]);
  expect(await check()).toEqual({ ...first, hasWorked: false });
});

test('a new folder beside the project changes nothing', async () => {
  folderWith({ 'a.js': '' });
  expect((await check()).hasWorked).toBe(false);
});

test('a damaged cache is ignored, and mended', async () => {
  const [one, ...others] = cacheFiles();
  truncateSync(one, 60);
  for (const file of others)
    writeFileSync(file, readFileSync(file, 'latin1').replace('debounce', 'throttle'), 'latin1');
  expect(await check()).toEqual(first);
  expect((await check()).hasWorked).toBe(false);
});

test('a change in a file that the helper imports is seen', async () => {
  write('src/stop.js', FORGETS);
  expect((await check()).code).toBe(1);
  write('src/stop.js', CLEARS);
  expect((await check()).code).toBe(0);
});

test('a new file that takes over an import is seen', async () => {
  write('src/stop.ts', FORGETS);
  expect((await check()).code).toBe(1);
  rmSync(join(cwd, 'src/stop.ts'));
});

test('a new use, and another option, are seen', async () => {
  write(
    'src/other.js',
    "import { debounce } from './debounce.js';\nexport const on = (f) => { debounce(f, 9)(); };",
  );
  expect((await check()).code).toBe(1);
  expect(JSON.parse((await check('--seed', '2')).stdout).helpers[0].check.search.seed).toBe(2);
});

test('a place that cannot hold a cache is refused', async () => {
  const { code, stderr } = await node(
    [CLI, 'check', '.', '--cache', '--cache-location', 'src/stop.js/cache'],
    cwd,
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining('Name another folder with --cache-location')]);
});

test('a change in the configuration that an alias came from is seen', async () => {
  const aliasTo = (folder) => `export const alias = { '@': '/${folder}' };`;
  const project = folderWith({
    'package.json': '{}',
    'vite.config.js': "import { alias } from './config/alias'; export default { resolve: { alias } };",
    'config/alias.js': aliasTo('clears'),
    'clears/stop.js': CLEARS,
    'forgets/stop.js': FORGETS,
    'src/debounce.js': readFileSync(join(cwd, 'src/debounce.js'), 'utf8').replace('./stop', '@/stop'),
  });
  const code = async () => (await node([CLI, 'check', 'src', '--runs', '0', '--cache'], project)).code;
  expect(await code()).toBe(0);
  writeFileSync(join(project, 'config/alias.js'), aliasTo('forgets'));
  expect(await code()).toBe(1);
});
