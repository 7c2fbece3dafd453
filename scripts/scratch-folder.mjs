import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** vitest's global setup: one temporary folder for all that a run writes. */
export default function makeScratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'throttle-spec-'));
  Object.assign(process.env, { TMPDIR: folder, TEMP: folder });
  return () => rmSync(folder, { recursive: true, force: true });
}
