import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { bundleDomLibrary, bundleEntries } from './bundle.mjs';

/** Also vitest's global setup, so that no test sees a stale build. */
export default async function build() {
  rmSync('dist', { recursive: true, force: true });
  const { status } = spawnSync('npx tsc', { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
  await Promise.all([bundleEntries(), bundleDomLibrary()]);
  chmodSync('dist/cli/main.js', 0o755);
}

if (process.argv[1] === import.meta.filename) await build();
