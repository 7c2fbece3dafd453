import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../../cli/testing/run-cli.js';
import { fileWith } from '../../properties/testing/scratch.js';
import { edited, SOUND } from '../../properties/testing/specimens.js';
import { expectFailures, expectPasses, reprosOf } from '../testing/repro.js';

const STALE = edited('job = task', 'job ??= task');

const unexported = (source) => source.replace('export ', '');

test.each([
  ['TypeScript', 'subject.ts', true, (source) => source.replace('wait,', 'wait: number,')],
  ['a function that is not exported', 'subject.js', true, unexported],
  [
    'a file that does things as it loads',
    'subject.mjs',
    true,
    (source) => `${source}\ndocument.title = 'a';`,
  ],
  ['a component', 'subject.vue', true, (source) => `<script>\n${unexported(source)}\n</script>`],
  ['CommonJS', 'subject.cjs', false, (source) => `${unexported(source)}\nmodule.exports = { throttle };`],
  ['a default export', 'subject.mjs', false, (source) => source.replace('export', 'export default')],
  [
    'a function that comes in an object',
    'subject.mjs',
    false,
    (source) =>
      `${source.replace('export function throttle', 'function make')}\nexport const throttle = (...args) => ({ run: make(...args) });`,
  ],
  [
    'an adapter file',
    'subject.js',
    true,
    (source) =>
      `import { defineAdapter } from 'throttle-spec';\n${unexported(source).replace('throttle', 'make')}\nexport default defineAdapter({ create: (fn, o) => make(fn, o.wait, o) });`,
  ],
])('the test for %s fails, and passes once the file is mended', async (_, name, needsLoader, dress) => {
  const path = fileWith(dress(STALE), name);
  const [first] = await (await reprosOf(path))();
  expect(first.source.includes('./helper.mjs')).toBe(needsLoader);
  await expectFailures([first]);
  writeFileSync(path, dress(SOUND));
  await expectPasses([first]);
});

test('where throttle-spec cannot be found, a copy of the helper is tested', async () => {
  const [first] = await (await reprosOf(fileWith(unexported(STALE))))();
  const loader = join(dirname(first.path), 'helper.mjs');
  writeFileSync(loader, readFileSync(loader, 'utf8').replace(/const tool = \[.*\]/, 'const tool = []'));
  await expectFailures([first]);
});

test('--repro-with chooses the runner, and needs --repro', async () => {
  const path = fileWith(STALE, 'subject.ts');
  const folder = join(dirname(path), 'tests');
  const flags = ['check', path, '--runs', '0', '--repro-with', 'jest'];
  expect(await cli(...flags)).toMatchObject({ code: 2, stderr: expect.stringContaining('needs --repro') });
  expect((await cli(...flags, '--repro', folder)).code).toBe(1);
  expect(readFileSync(join(folder, 'trailing-edge.test.js'), 'utf8')).toContain("require('../subject.ts')");
});
