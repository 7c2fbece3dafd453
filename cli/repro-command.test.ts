import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../properties/testing/scratch.js';
import { CLI, node } from './testing/run-cli.js';

test('the command that --repro prints runs the tests, in subfolders too', async () => {
  const cwd = folderWith({ 'throttle.ts': readFileSync('examples/validate/flawed-throttle.ts', 'utf8') });
  const { stderr } = await node([CLI, 'check', '.', '--repro', 'my tests'], cwd);
  const [, command] = /^Run: (.*)$/m.exec(stderr);
  const { status, stdout } = spawnSync(command, { cwd, shell: true, encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stdout).toContain('ERR_ASSERTION');
});
