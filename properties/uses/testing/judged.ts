import { symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findHelpers } from '../../../source/find/find-helpers.js';
import { judgeOwner } from '../../owners/judge-owner.js';
import { ownerTasks, withRuns } from '../../owners/tasks.js';
import { folderWith } from '../../testing/scratch.js';
import { readUses } from '../groups.js';
import { judgeUses } from '../judge-uses.js';

/** A project with these files, in which all of this repository's packages are installed. */
export function projectWith(files: Record<string, string>): string {
  const folder = folderWith(files);
  symlinkSync(
    fileURLToPath(new URL('../../../node_modules', import.meta.url)),
    join(folder, 'node_modules'),
    'junction',
  );
  return folder;
}

export async function groupsIn(folder: string) {
  return readUses(
    [folder],
    (await findHelpers([folder])).filter((each) => 'target' in each),
    true,
  );
}

/** As a check of the folder gives them, but all in this process. */
export async function verdictsIn(folder: string) {
  const groups = await groupsIn(folder);
  const [read, runs] = [[], []];
  for (const group of groups) read.push(...(await judgeUses(group)));
  for (const task of ownerTasks(groups, read)) runs.push(...(await judgeOwner(task)));
  return withRuns(read, runs);
}

/** By the name of each file that makes a wrapper: its findings, as in `remade fail`, or why it has none. */
export async function findingsByFile(folder: string): Promise<Record<string, string[]>> {
  const found: Record<string, string[]> = {};
  for (const { site, findings } of await verdictsIn(folder)) {
    const file = basename(site.place.file);
    const own = findings.map(({ rule, status, minor }) => `${rule} ${minor ? 'minor' : status}`);
    found[file] = [
      ...(found[file] ?? []),
      ...(site.reason
        ? [site.reason]
        : own.length === 0 && site.notRun
          ? [`only read: ${site.notRun}`]
          : own),
    ];
  }
  return found;
}
