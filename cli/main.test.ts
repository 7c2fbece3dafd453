import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fileWith, folderWith } from '../properties/testing/scratch.js';
import { SOUND } from '../properties/testing/specimens.js';
import { CLI, cli, node } from './testing/run-cli.js';

const json = async (...args) => JSON.parse((await cli(...args, '--format', 'json')).stdout);
const LEADING_ONLY = './examples/validate/leading-only.ts';

describe('check', () => {
  test('the reference passes strictly', async () => {
    expect(
      await cli('check', 'reference', '--strict', '--profile', 'leading-only', '--runs', '2000'),
    ).toMatchObject({
      code: 0,
      stderr: '',
    });
  });

  test('lodash fails spacing, and the printed command replays the witness', async () => {
    const { code, stdout } = await cli('check', 'lodash.throttle', '--runs', '0');
    expect(code).toBe(1);
    const [, schedule] = /\$ npx throttle-spec run lodash.throttle "(.*)"/.exec(stdout);
    const { traces } = await json('run', 'lodash.throttle', schedule);
    expect(traces[0].invocations).toMatchObject([
      { at: 0, call: 1 },
      { at: 100, call: 2 },
      { at: 120, call: 3 },
    ]);
    expect(stdout.split('\n').filter((line) => line.length > 80 && !line.startsWith('  $'))).toEqual([]);
    expect(stdout).not.toContain('\x1b');
  });

  test('the first lines say what was inferred, and the same input gives the same report', async () => {
    const [first, second] = await Promise.all([1, 2].map(() => cli('check', LEADING_ONLY, '--runs', '500')));
    expect(first.stdout).toContain('leading-only throttle, (fn, wait), no options, no cancel');
    expect(first).toEqual({ ...second, code: 0 });
  });

  test('the JSON has the public keys, and a rule that does not apply is skipped with the reason', async () => {
    const result = await json('check', LEADING_ONLY);
    expect(result).toMatchObject({ formatVersion: 1, profile: 'leading-only' });
    expect(result.search.runs).toBe(2000);
    expect(result.schedules).toBeGreaterThan(6000);
    expect(result.results).toContainEqual(
      expect.objectContaining({ rule: 'cancel', status: 'skip', reason: 'no cancel' }),
    );
  });

  test('a warning fails only with --strict', async () => {
    expect((await cli('check', 'throttleit', '--runs', '0')).code).toBe(0);
    expect((await cli('check', 'throttleit', '--strict', '--runs', '0')).code).toBe(1);
  });

  test("the user's own version of a package wins over the bundled one", async () => {
    const cwd = folderWith({
      'node_modules/lodash.throttle/package.json': '{"name":"lodash.throttle","version":"9.9.9"}',
      'node_modules/lodash.throttle/index.js': `module.exports = ${SOUND.replace('export ', '')}`,
    });
    const { code, stdout } = await node([CLI, 'check', 'lodash.throttle', '--runs', '0'], cwd);
    expect([code, stdout.split('\n')[0]]).toEqual([0, 'lodash.throttle 9.9.9']);
  });
});

test('explain prints a rule, and both things that share an id', async () => {
  expect((await cli('explain', 'spacing')).stdout).toContain('Why it matters');
  expect(await json('explain', 'quota')).toMatchObject({
    rules: [{ id: 'quota' }],
    profiles: [{ id: 'quota' }],
  });
});

test.each([
  [['check', './missing.ts'], 'There is no file ./missing.ts'],
  [['check', 'no-such-package'], 'neither a file nor an installed package'],
  [['check', `${LEADING_ONLY}#nope`], 'has no function "nope". It has: throttle'],
  [['check', 'lodash#nope'], 'has no function "nope"'],
  [['check', 'lodash.throttle#debounce'], 'has no function "debounce"'],
  [['check', 'reference', '--profile', 'nope'], 'There is no profile "nope"'],
  [['check', 'reference', '--runs', '-1'], 'runs must be a whole number from 0'],
  [['check', 'reference', '--seed', '1.5'], 'whole number'],
  [['check', 'reference', '--timeout', '0'], 'timeout must be a whole number from 1'],
  [['check', 'reference', '--format', 'pdf'], 'Allowed choices'],
  [['check', 'reference', '--out', 'no/such/folder/x.json'], 'there is no folder'],
  [['check', './package.json'], 'is not code'],
  [['check', './examples/adapter/gate.js'], 'export default defineAdapter'],
  [['check', LEADING_ONLY, '--as', '(fn, soon)'], '"soon" is none of'],
  [['check', LEADING_ONLY, '--host', 'deno'], 'Allowed choices'],
  [['check'], "missing required argument 'target'"],
  [['compare', 'reference'], 'at least two targets'],
  [['run', 'reference', 'wait=100 cal@0'], 'Cannot read "cal@0"'],
  [['run', 'reference', 'wait=100', 'call@0'], 'the schedule in quotes'],
  [['record', 'reference', '--out', 'x.txt'], 'FILE.json'],
  [['explain', 'nope'], 'There is no rule, trait or profile'],
])('%j exits 2 with the cause and no stack trace', async (args, cause) => {
  const { code, stdout, stderr } = await cli(...args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

describe('--out', () => {
  test('takes the format from the extension, and leaves no other file', async () => {
    const folder = folderWith({});
    await cli('check', LEADING_ONLY, '--runs', '0', '--out', join(folder, 'report.xml'));
    expect(readdirSync(folder)).toEqual(['report.xml']);
    expect(readFileSync(join(folder, 'report.xml'), 'utf8')).toMatch(/^<\?xml/);
  });

  test('never overwrites the target', async () => {
    const path = fileWith(SOUND);
    expect((await cli('check', `${path}#throttle`, '--out', path)).code).toBe(2);
    expect(readFileSync(path, 'utf8')).toBe(SOUND);
  });

  test('keeps the old file when there is no verdict', async () => {
    const out = fileWith('old', 'recording.json');
    expect((await cli('record', fileWith('throw 1'), '--out', out)).code).toBe(2);
    expect(readFileSync(out, 'utf8')).toBe('old');
  });
});
