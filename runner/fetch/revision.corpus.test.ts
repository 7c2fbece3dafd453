import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test, vi } from 'vitest';
import { CLI, node } from '../../cli/testing/run-cli.js';
import { check, compare } from '../../index.js';
import { QUICK } from '../../properties/testing/results.js';
import { folderWith } from '../../properties/testing/scratch.js';
import { edited, SOUND } from '../../properties/testing/specimens.js';

const root = folderWith({
  '.gitignore': 'node_modules',
  'package.json': '{"workspaces":["packages/*"]}',
  'app/tsconfig.json': '{"compilerOptions":{"paths":{"@/*":["./old/*"]}}}',
  'app/throttle.ts': "export { throttle } from '@/inner';",
  'app/unrelated.ts': 'export const unrelated = 1;',
  'app/broken.ts': 'export const = 1;',
  'app/old/inner.ts':
    "import { same } from 'installed'; import { throttle as own } from '@acme/own'; export const throttle = same(own);",
  'packages/own/package.json': '{"name":"@acme/own"}',
  'packages/own/index.js': SOUND,
  'node_modules/installed/package.json': '{}',
  'node_modules/installed/index.js': 'exports.same = (value) => value;',
});
mkdirSync(join(root, 'node_modules/@acme'));
symlinkSync(join(root, 'packages/own'), join(root, 'node_modules/@acme/own'), 'junction');
const git = (...args) =>
  execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgsign=false', ...args], {
    cwd: root,
  });
git('init', '--initial-branch=main');
git('add', '.');
git('commit', '--message', 'First');
// Both the alias and the package of the workspace have changed since.
writeFileSync(join(root, 'app/tsconfig.json'), '{"compilerOptions":{"paths":{"@/*":["./new/*"]}}}');
mkdirSync(join(root, 'app/new'));
writeFileSync(join(root, 'app/new/inner.ts'), "export { throttle } from '@acme/own';");
writeFileSync(join(root, 'packages/own/index.js'), edited('job = task', 'job ??= task'));

const [start, temporary] = [process.cwd(), folderWith({})];
process.chdir(join(root, 'app'));
vi.stubEnv('TMPDIR', temporary);
afterAll(() => process.chdir(start));

test('a revision has its own imports, aliases and workspace, and leaves no trace', async () => {
  const state = () => [git('status', '--porcelain').toString(), readFileSync(join(root, '.git/index'))];
  const before = state();
  const result = await compare(['git:main:./throttle.ts#throttle', './throttle.ts'], QUICK);
  expect(
    result.divergences[0].witness.traces.map(({ target, invocations }) => [target, invocations[1].call]),
  ).toEqual([
    ['git:main:./throttle.ts#throttle', 3],
    ['./throttle.ts', 2],
  ]);
  expect(JSON.stringify(result)).not.toContain('throttle-spec-');
  expect(state()).toEqual(before);
  expect(readdirSync(temporary)).toEqual([]);
});

test.each([
  ['git:main', 'does not name a revision and a file'],
  ['git:--output=x:./throttle.ts', 'does not name a revision and a file'],
  ['git:nope:./throttle.ts', 'has no revision "nope"'],
  ['git:main:./new/inner.ts', 'Revision main has no file app/new/inner.ts'],
  ['git:main:throttle.ts', 'Revision main has no file throttle.ts'],
  ['git:main:./old', 'is a folder'],
  ['git:main:../../x.ts', 'is outside the repository'],
  ['git:main:app/broken.ts', /Cannot load git:main:app\/broken\.ts/],
])('%s is refused with the cause', async (target, message) => {
  await expect(check(target)).rejects.toThrow(message);
  expect(readdirSync(temporary)).toEqual([]);
});

const RUN = [CLI, 'run', 'git:main:./throttle.ts#throttle', 'wait=100 call@0'];

test("the variables that git sets for a linked worktree's hook do not mislead it", async () => {
  const linked = join(folderWith({}), 'linked');
  git('worktree', 'add', '--quiet', '--detach', linked);
  symlinkSync(join(root, 'node_modules'), join(linked, 'node_modules'), 'junction');
  const env = { ...process.env, GIT_DIR: join(root, '.git/worktrees/linked') };
  expect(await node(RUN, join(linked, 'app'), env)).toMatchObject({ code: 0, stderr: '' });
});

test('a partial clone fetches only what the target may import, a level at a time', async () => {
  const clone = join(folderWith({}), 'clone');
  git('config', 'uploadpack.allowFilter', 'true');
  git('clone', '--quiet', '--no-checkout', '--filter=blob:none', pathToFileURL(root).href, clone);
  mkdirSync(join(clone, 'app'));
  mkdirSync(join(clone, 'node_modules/@acme'), { recursive: true });
  mkdirSync(join(clone, 'packages/own'), { recursive: true });
  symlinkSync(join(root, 'node_modules/installed'), join(clone, 'node_modules/installed'), 'junction');
  symlinkSync(join(clone, 'packages/own'), join(clone, 'node_modules/@acme/own'), 'junction');
  const packs = () =>
    readdirSync(join(clone, '.git/objects/pack')).filter((name) => name.endsWith('.pack')).length;
  expect(await node(RUN, join(clone, 'app'))).toMatchObject({ code: 0, stderr: '' });
  expect(packs()).toBeLessThanOrEqual(4);
  const absent = git('-C', clone, 'rev-list', '--objects', '--missing=print', 'main').toString();
  expect(absent).toContain(`?${git('rev-parse', 'main:app/unrelated.ts').toString().trim()}`);
});
