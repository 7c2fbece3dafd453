import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../properties/testing/scratch.js';
import { SOUND } from '../../properties/testing/specimens.js';
import { release, startRegistry } from '../testing/registry.js';
import { parseRelease } from './release.js';
import { exactVersion } from './versions.js';

const marker = join(folderWith({}), 'script-ran');
const { cli, project, hooks } = await startRegistry([
  release(
    '@acme/gate',
    '1.0.0',
    '',
    { scripts: { postinstall: `touch ${marker}` } },
    { 'lib/timing.js': SOUND },
  ),
]);

test.each([
  ['lodash@4.17.21', ['lodash', '4.17.21', '']],
  ['lodash@^4#debounce', ['lodash', '^4', '#debounce']],
  ['es-toolkit@latest/compat#debounce', ['es-toolkit', 'latest', '/compat#debounce']],
  ['es-toolkit/compat@1.2.3', ['es-toolkit', '1.2.3', '/compat']],
  ['@a/b@1.2.3/c/d.js#e', ['@a/b', '1.2.3', '/c/d.js#e']],
  ...[
    'lodash',
    '@a/b',
    '@a/b/c#d',
    './a@1.js',
    '/a@1',
    '--registry@1',
    '-g@1',
    'a b@1',
    '$(x)@1',
    'a#b@1',
  ].map((text) => [text]),
])('%s is read as %j', (text, parts) => {
  const parsed = parseRelease(text);
  expect(parsed && Object.values(parsed)).toEqual(parts);
});

test('a spelt version asks nothing of npm', async () => {
  expect(await exactVersion(undefined, parseRelease('a@v3.0.0'))).toBe('3.0.0');
});

test.each(['npm:b', 'file:..', '..', 'b.tgz', '1.0.0-b.tgz', '--force', 'x;y'])(
  '%s is no version',
  async (wanted) => {
    await expect(exactVersion(undefined, parseRelease(`a@${wanted}`))).rejects.toThrow('nor a release');
  },
);

test("a release is fetched under the project's settings, runs no script, and leaves the project alone", async () => {
  const target = '@acme/gate@1.0.0/lib/timing.js#throttle';
  const { code, stdout, stderr } = await cli('check', target, '--runs', '0', '--format', 'json');
  expect([code, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout).target).toMatchObject({ name: target, version: '1.0.0' });
  expect(hooks.token).toBe('Bearer made-up');
  expect(existsSync(marker)).toBe(false);
  expect(readdirSync(project, { recursive: true }).sort()).toEqual([
    '.npmrc',
    'package.json',
    'src',
    'src/empty.js',
  ]);
});
