import { expect, test } from 'vitest';
import { CLI, cli, node } from '../cli/testing/run-cli.js';
import { fileWith } from '../properties/testing/scratch.js';
import { edited } from '../properties/testing/specimens.js';
import { expectMessageWithSchedule, inFlush, inTimer } from './testing/misbehaving.js';

test.each([
  [
    'a stack overflow',
    inTimer('const deep = () => 1 + deep(); deep()'),
    'Maximum call stack',
    'wait=100 call@0 call@10"',
  ],
  ['process.exit', inTimer('process.exit(0)'), 'called process.exit', 'call@'],
  ['process.exit, caught', inFlush('try { process.exit(0); } catch {}'), 'called process.exit', 'flush@'],
  [
    'a throw in a timer',
    inTimer('throw new Error("boom")'),
    'A timer threw at 100 ms: Error: boom',
    'wait=100 call@0 call@10"',
  ],
  [
    'a throw in nextTick',
    inTimer('process.nextTick(() => { throw new Error("boom"); })'),
    'Error: boom',
    'call@',
  ],
  [
    'an unhandled rejection',
    inTimer('Promise.reject(new Error("boom"))'),
    'not handled at 100 ms: Error: boom',
    'wait=100 call@0 call@10"',
  ],
])('%s ends in a message with the schedule', expectMessageWithSchedule);

test.each([
  ['throw new Error("boom")', 'it threw at import: Error: boom'],
  ['Promise.reject(new Error("boom"))', 'it threw at import: Error: boom'],
  ['process.exit(0)', 'it called process.exit at import'],
  ['for (;;);', 'It was still being imported'],
  ['await new Promise(() => {})', 'top-level `await`'],
])('%s at import ends in a message', async (statement, message) => {
  const { code, stderr } = await cli(
    'check',
    fileWith(
      `const needed = await (async () => { ${statement}; })();\n${edited('let readyAt', 'needed; let readyAt')}`,
    ),
    '--timeout',
    '4',
  );
  expect(code).toBe(2);
  expect(stderr).toContain(message);
});

test('a search that outlasts --timeout says how to go on', async () => {
  const { code, stderr } = await cli('check', 'reference', '--runs', '10000000', '--timeout', '2');
  expect([code, stderr]).toEqual([2, expect.stringContaining('Raise --timeout')]);
});

test('an import that outlasts the stall limit is waited for, and not done over and over', async () => {
  const slow = `const slept = Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5500);
    ${edited('let readyAt', 'slept; let readyAt')}`;
  const { code, stdout } = await cli('check', fileWith(slow), '--runs', '0');
  expect([code, stdout]).toEqual([0, expect.stringContaining('slow to import')]);
});

test('deprecations that Node is told to throw change no verdict', async () => {
  const env = { ...process.env, NODE_OPTIONS: '--throw-deprecation --pending-deprecation' };
  const target = fileWith(inTimer('new Buffer(1)'));
  expect(await node([CLI, 'check', target, '--runs', '0'], undefined, env)).toMatchObject({
    code: 0,
    stderr: '',
  });
});

test.each(['throw new Error("boom")', 'Promise.reject(new Error("boom"))'])(
  'a crash of the command itself, by %s, exits 2',
  async (statement) => {
    const preload = fileWith(
      `process.once('worker', () => setImmediate(() => { ${statement}; }));`,
      'preload.cjs',
    );
    const { code, stderr } = await node(['--require', preload, CLI, 'check', 'reference']);
    expect([code, stderr]).toEqual([2, expect.stringContaining('Error: boom')]);
  },
);

test("the target's output never reaches the report", async () => {
  const noise = 'console.log("x"); console.error("x"); process.stdout.write("x"); writeSync(1, "x")';
  const source = `import { writeSync } from 'node:fs';\n${noise};\n${inTimer(noise)}`;
  const { stdout, stderr } = await cli('check', fileWith(source), '--format', 'json', '--runs', '0');
  expect([JSON.parse(stdout).ok, stderr]).toEqual([true, '']);
});
