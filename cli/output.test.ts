import { spawnSync } from 'node:child_process';
import { existsSync, openSync } from 'node:fs';
import { expect, test } from 'vitest';
import { toTerminal } from '../reports/formats/terminal.js';
import { CLI } from './testing/run-cli.js';

test.runIf(existsSync('/dev/full'))('a failure to write the output says so, and is no verdict', () => {
  const { status, stderr } = spawnSync(process.execPath, [CLI, 'check', 'reference', '--runs', '0'], {
    stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'],
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write the output: ENOSPC')]);
});

test('no line starts with a workflow command, wherever the text wraps', () => {
  for (let length = 0; length < 90; length++) {
    const text = `${'a'.repeat(length)} ::error::mine`.trim();
    const blocks = [
      { type: 'paragraph', text },
      { type: 'code', lines: [text] },
    ];
    expect(toTerminal(blocks, false)).not.toMatch(/^\s*::/m);
  }
});
