import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, node, ROOT } from '../../cli/testing/run-cli.js';
import { edited, SOUND } from '../../properties/testing/specimens.js';
import { formatReport } from '../../reports/formats/index.js';
import { release, startRegistry } from '../testing/registry.js';

const STALE = edited('job = task', 'job ??= task');
const QUICK = ['--runs', '0'];
const installed = (alias, version) =>
  release(
    'throttle-debounce',
    version,
    readFileSync(join(ROOT, 'node_modules', alias, 'esm/index.js'), 'utf8'),
  );

const { cli, cache, env, hooks, project, requests, stop } = await startRegistry([
  ...['1.0.0', '1.1.0'].map((version) => release('gate', version, SOUND)),
  release('gate', '1.1.1-beta.1', STALE),
  release('gate', '1.2.0', 'syntax error'),
  release('gate', '1.3.0', STALE),
  release('gate', '1.4.0', SOUND),
  release('gate', '2.0.0', STALE),
  installed('throttle-debounce-4.0.0', '4.0.0'),
  installed('throttle-debounce-4.0.1', '4.0.1'),
  installed('throttle-debounce', '5.0.2'),
  ...['slow', 'shared'].map((name) => release(name, '1.0.0', SOUND)),
  ...['react', 'react-dom'].flatMap((name) =>
    ['17.0.2', '18.3.1'].map((version) => release(name, version, '')),
  ),
  release('optional', '1.0.0', "export { throttle } from 'shared/index.js';", {
    peerDependencies: { shared: '1', slow: '1' },
    peerDependenciesMeta: { shared: { optional: true }, slow: { optional: true } },
  }),
  release(
    'lacking',
    '1.0.0',
    SOUND,
    { peerDependenciesMeta: { nothing: { optional: true } } },
    { 'more.js': "import 'nothing';" },
  ),
  release('new-hook', '1.0.0', SOUND, { peerDependencies: { react: '*', shared: '1' } }),
  release('old-hook', '1.0.0', SOUND, { peerDependencies: { react: '^17', shared: '1' } }),
]);

const entry = (name) =>
  join(
    cache,
    readdirSync(cache, { recursive: true }).find((path) => path.endsWith(name)),
  );

test('a name without a version fetches nothing', async () => {
  expect((await cli('check', 'gate')).stderr).toContain('neither a file nor an installed package');
  expect(requests).toEqual([]);
});

test.each([
  ['nothing@1.0.0', 'the registry has no such package'],
  ['nothing@latest', 'the registry has no such package'],
  ['gate@9.9.9', 'the registry has no such release'],
  ['gate@next', 'has no release "next"'],
  ['gate@^9', 'has no release "^9"'],
])('%s says what is unknown', async (target, message) => {
  expect(await cli('check', target)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test.each([
  ['^1', {}, '1.4.0'],
  ['latest', { npm_config_before: '2020-01-02T12:00Z' }, '1.1.0'],
  ['^1', { npm_config_before: '2020-01-05T12:00Z' }, '1.3.0'],
])('%s under the settings %j means %s', async (wanted, settings, version) => {
  const args = [CLI, 'check', `gate@${wanted}`, ...QUICK, '--format', 'json'];
  const { stdout } = await node(args, project, { ...env, ...settings });
  expect(JSON.parse(stdout).target.version).toBe(version);
  expect(readdirSync(project).sort()).toEqual(['.npmrc', 'package.json', 'src']);
});

test('an optional peer is fetched if the code imports it, and one that cannot be had is no obstacle', async () => {
  expect((await cli('run', 'optional@1.0.0', 'wait=100 call@0')).stderr).toBe('');
  expect(readdirSync(join(entry('optional@1.0.0'), 'node_modules'))).not.toContain('slow');
  expect((await cli('run', 'lacking@1.0.0', 'wait=100 call@0')).stderr).toBe('');
});

test('bisect names the first release, though it was mended in between, and one that it had to pass over', async () => {
  const script = `import { compare } from ${JSON.stringify(join(ROOT, 'dist/index.js'))};
    console.log(JSON.stringify(await compare(['gate@1.0.0', 'gate@latest'], { bisect: true, runs: 0 })));`;
  const result = JSON.parse((await node(['--input-type=module', '--eval', script], project, env)).stdout);
  expect(result.divergences[0]).toMatchObject({ firstRelease: '1.3.0', lastWithout: '1.1.0' });
  expect(result.bisect).toMatchObject({
    releases: ['1.1.0', '1.2.0', '1.3.0', '1.4.0'],
    unjudged: [{ version: '1.2.0' }],
  });
  for (const format of ['text', 'markdown', 'junit', 'html', 'sarif'])
    expect(formatReport(result, format).replace(/\s+/g, ' ')).toMatch(
      /First in 1\.3\.0;.* may be in 1\.2\.0/,
    );
});

test('bisect finds where throttle-debounce changed noLeading', async () => {
  const versions = ['throttle-debounce@4.0.0', 'throttle-debounce@5.0.2'];
  const { code, stdout } = await cli('compare', ...versions, '--bisect', ...QUICK, '--format', 'json');
  const changed = JSON.parse(stdout).divergences.filter(({ witness }) =>
    /leading=false/.test(witness.schedule),
  );
  expect([code, ...new Set(changed.map(({ firstRelease }) => firstRelease))]).toEqual([1, '4.0.1']);
});

test.each([
  [['gate@1.0.0', 'slow@1.0.0'], 'two versions of one function'],
  [['gate@1.0.0', 'gate'], 'two versions of one function'],
  [['gate@2.0.0', 'gate@1.0.0'], 'Give the older one first'],
])('bisect refuses %j', async (targets, message) => {
  expect((await cli('compare', ...targets, '--bisect')).stderr).toContain(message);
});

test('an interrupted fetch leaves nothing that the next run trusts', async () => {
  const child = spawn(process.execPath, [CLI, 'check', 'slow@1.0.0'], { cwd: project, env, detached: true });
  hooks.onTarball = () => process.kill(-child.pid, 'SIGKILL');
  await once(child, 'exit');
  hooks.onTarball = undefined;
  expect(readdirSync(cache, { recursive: true }).filter((path) => path.includes('slow@'))).toEqual([]);
  expect((await cli('check', 'slow@1.0.0', ...QUICK)).code).toBe(0);
});

test('runs that fetch the same release at once all succeed', async () => {
  const outcomes = await Promise.all([1, 2, 3].map(() => cli('run', 'shared@1.0.0', 'wait=100 call@0')));
  expect(outcomes.map(({ code, stderr }) => [code, stderr])).toEqual(Array(3).fill([0, '']));
});

test.each(['new-hook', 'old-hook'])('%s gets its peers, and a React that can render it', async (name) => {
  expect((await cli('run', `${name}@1.0.0`, 'wait=100 call@0')).stderr).toBe('');
  const versionOf = (peer) =>
    JSON.parse(readFileSync(join(entry(`${name}@1.0.0`), 'node_modules', peer, 'package.json'))).version;
  expect(['react', 'react-dom', 'shared'].map(versionOf)).toEqual(['18.3.1', '18.3.1', '1.0.0']);
});

test('offline, a release from the cache works and another says why not', async () => {
  await cli('run', 'gate@1.0.0', 'wait=100 call@0');
  stop();
  expect((await cli('check', 'gate@1.0.0', ...QUICK)).code).toBe(0);
  expect((await cli('check', 'other@1.0.0')).stderr).toContain('the registry cannot be reached');
});
