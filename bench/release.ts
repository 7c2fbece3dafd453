import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const RELEASE = '5202a77';

let folder: string | undefined;

/** The release, built from git's history on today's dependencies. Its folder is removed when the benchmark ends. */
export function builtRelease(): string {
  if (folder) return folder;
  const cwd = mkdtempSync(join(tmpdir(), 'throttle-spec-release-'));
  process.on('exit', () => rmSync(cwd, { recursive: true }));
  const archive = execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-xf', '-'], { cwd, input: archive });
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd, stdio: 'inherit' });
  folder = cwd;
  return folder;
}
