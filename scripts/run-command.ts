import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

/** Gives what the command prints, and throws if it exits with another status. */
export function run(cwd: string, [command, ...args]: [string, ...string[]], expectedStatus = 0): string {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  assert.equal(status, expectedStatus, `${command} ${args.join(' ')} exited ${status}\n${stdout}${stderr}`);
  return stdout;
}
