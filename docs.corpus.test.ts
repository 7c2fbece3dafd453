import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, PAGES } from './cli/testing/pages.js';
import { CLI, cli, node, ROOT } from './cli/testing/run-cli.js';
import { folderWith } from './properties/testing/scratch.js';

test.each(PAGES)('the commands of %s exit as it says, and its output is real', async (page) => {
  const cwd = folderWith({});
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  let output = '';
  for (const [line, command, code = 0] of blocksOf(page, ['sh'])
    .join('')
    .matchAll(/npx throttle-spec (.*?)(?: +# exits (\d))?$/gm)) {
    const words = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
    const outcome = await node([CLI, ...words], cwd);
    expect(outcome.code, `${line}\n${outcome.stderr}`).toBe(Number(code));
    output += outcome.stdout;
  }
  for (const shown of blocksOf(page, ['text'])) expect(output).toContain(shown);
});

test('the node:test example passes', async () => {
  expect((await node(['--test', 'examples/validate/throttle.node.test.mjs'])).code).toBe(0);
});

test('the compare example prints the divergences', async () => {
  expect((await node(['examples/compare/swap-lodash.mjs'])).stdout).toContain(
    'wait=100 call@0 call@10 call@120',
  );
});

test('the regression example names the option that changed', async () => {
  const recording = join(folderWith({}), 'before.json');
  await cli('record', './examples/regression/before.ts', '--out', recording);
  const { stdout } = await cli('compare', recording, './examples/regression/after.ts', '--format', 'json');
  expect(JSON.parse(stdout).divergences[0]).toMatchObject({
    options: ['trailing=false'],
    witness: { schedule: 'wait=100 trailing=false call@0 call@100' },
  });
});
