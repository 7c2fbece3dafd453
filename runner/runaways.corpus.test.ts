import { expect, test } from 'vitest';
import { cli, node } from '../cli/testing/run-cli.js';
import { fileWith } from '../properties/testing/scratch.js';
import { expectMessageWithSchedule, inFlush, inTimer } from './testing/misbehaving.js';

test.each([
  ['objects', 'const all = []; for (;;) all.push(new Array(1e5).fill(0.5))'],
  ['buffers', 'const all = []; for (;;) all.push(Buffer.alloc(1e7, 1))'],
  ['small steps', 'kept.push(new Array(2e4).fill(0.5))'],
])('runaway memory in %s is stopped', async (_, code) => {
  const { stderr } = await cli('check', fileWith(`const kept = [];\n${inTimer(code)}`));
  expect(stderr).toMatch(/more than 512 MB.*\nSchedule: "wait=/);
});

test('memory that the rest of the process takes is not blamed on the target', async () => {
  const script = `import { check } from 'throttle-spec';
    const result = check('reference');
    await new Promise((resolve) => setTimeout(resolve, 50));
    const ballast = Buffer.alloc(700e6, 1);
    console.log((await result).ok, ballast.length);`;
  expect((await node(['--input-type=module', '--eval', script])).stdout).toBe('true 700000000\n');
});

test.each([
  ['an endless loop', inFlush('for (;;);'), 'did not return within', 'flush@'],
  [
    'endless microtasks',
    inTimer('(async () => { for (;;) await null; })()'),
    'did not return within',
    'call@',
  ],
  [
    'endless timers',
    inTimer('const split = () => { setTimeout(split); setTimeout(split); }; split()'),
    'more than 10000 timers',
    'call@',
  ],
])('%s ends in a message with the schedule', expectMessageWithSchedule);
