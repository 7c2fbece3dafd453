import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readUses } from '../properties/uses/groups.js';
import { findHelpers } from '../source/find/find-helpers.js';
import { generateProject } from './folder.js';
import { printRows, race, times, whole } from './measure.js';

const FILES = 2500;

async function lap(work: () => Promise<number>): Promise<{ seconds: number; found: number }> {
  const start = performance.now();
  const found = await work();
  return { seconds: (performance.now() - start) / 1000, found };
}

/** What reading the uses adds to the search for helpers. Neither runs any code. */
export async function usesReading(): Promise<void> {
  const project = mkdtempSync(join(tmpdir(), 'throttle-spec-bench-'));
  try {
    generateProject(project, ['./examples/regression/before.ts'], FILES);
    const helpers = async () => (await findHelpers([project])).filter((each) => 'target' in each);
    const known = await helpers();
    const uses = async (): Promise<number> =>
      (await readUses([project], known)).flatMap((group) => group.uses).length;
    const laps = await race([() => lap(async () => (await helpers()).length), () => lap(uses)], 3);
    printRows(`Reading ${whole(FILES)} files`, [
      ['', 'found', 'seconds', 'ratio'],
      ...laps.map(({ found, seconds }, index) => [
        index === 0 ? 'helpers' : 'uses',
        whole(found),
        seconds.toFixed(2),
        times(seconds / (laps[0]?.seconds ?? 1)),
      ]),
    ]);
  } finally {
    rmSync(project, { recursive: true });
  }
}
