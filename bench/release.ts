import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const RELEASE = '5202a77';

let folder: string | undefined;

/** The release, built from git's history with its own dependencies. Its folder is removed when the benchmark ends. */
export function builtRelease(): string {
  if (folder) return folder;
  const cwd = mkdtempSync(join(tmpdir(), 'throttle-spec-release-'));
  process.on('exit', () => rmSync(cwd, { recursive: true }));
  const archive = execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-xf', '-'], { cwd, input: archive });
  execFileSync('npm', ['ci', '--ignore-scripts', '--prefer-offline'], { cwd });
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd, stdio: 'inherit' });
  folder = cwd;
  return folder;
}
