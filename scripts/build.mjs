import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import {
  bundleCommand,
  bundleDomLibrary,
  bundleForWorker,
  bundleHtmlParser,
  bundleParser,
} from './bundle.mjs';

/** Also vitest's global setup, so that no test sees a stale build. */
export default async function build() {
  rmSync('dist', { recursive: true, force: true });
  const { status } = spawnSync('npx tsc', { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
  await Promise.all([
    bundleCommand(),
    ...['worker', 'worker-entry'].map(bundleForWorker),
    bundleDomLibrary(),
    bundleHtmlParser(),
    bundleParser(),
  ]);
  // In a process of its own, since it sets V8's flags.
  execFileSync(process.execPath, ['dist/scripts/precompile.js'], { stdio: 'inherit' });
  chmodSync('dist/cli/main.js', 0o755);
}

if (process.argv[1] === import.meta.filename) await build();
