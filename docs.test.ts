import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, cli, node, ROOT } from './cli/testing/run-cli.js';
import { folderWith } from './properties/testing/scratch.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /\.\w+$/.test(name))
    .map((name) => `${folder}/${name}`);

const GENERATED = ['docs/spec.md', 'docs/libraries.md', 'docs/scenarios.json'];
const PAGES = ['README.md', ...filesIn('docs').filter((path) => !GENERATED.includes(path))];

const blocksOf = (page, languages) =>
  [...read(page).matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)]
    .filter(([, language]) => languages.includes(language))
    .map(([, , body]) => body);

describe.each(PAGES)('%s', (page) => {
  test('its commands exit as it says, its output is real, its code is from a file, and its links lead somewhere', async () => {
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

    const sources = [...filesIn('examples'), ...filesIn('adapters/libraries')].map(read);
    expect(
      blocksOf(page, ['js', 'ts']).filter((code) => !sources.some((source) => source.includes(code))),
    ).toEqual([]);

    const links = [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, path]) =>
      join(ROOT, dirname(page), path),
    );
    expect(links.filter((path) => !existsSync(path))).toEqual([]);
  });
});

test('the manual names every flag', async () => {
  const flags = (await cli('check', '--help')).stdout.match(/(?<=^ {2})--[a-z]+/gm);
  expect(flags.length).toBeGreaterThan(5);
  expect(flags.filter((flag) => !read('docs/commands.md').includes(`| \`${flag}`))).toEqual([]);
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
