import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { foldersUp, holds } from './place.js';
import { existingPath, standingOf } from './project-files.js';

/** What `--scan` makes of its paths. All are real paths. */
export interface Scan {
  /** The files and folders to report on. Those that a folder's search leaves out, such as tests, are not among them. */
  readonly covered: readonly string[];
  /** The folders to read, since a use is understood only with the helpers and importers around it. */
  readonly projects: readonly string[];
}

/** The nearest package or repository. */
const projectAround = (path: string): string | undefined =>
  foldersUp(path).find((folder) => ['package.json', '.git'].some((name) => existsSync(join(folder, name))));

export function scanOf(paths: readonly string[]): Scan {
  const cwd = process.cwd();
  const covered: string[] = [];
  const projects = new Set<string>();
  for (const path of paths.map(existingPath)) {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      covered.push(path);
      projects.add(path);
      continue;
    }
    const isBelow = holds(cwd, path);
    const project = projectAround(dirname(path)) ?? (isBelow ? cwd : dirname(path));
    const start = isBelow ? cwd : project;
    const standing = standingOf(path, start);
    if (standing === 'left out') continue;
    covered.push(path);
    // The project's search would not reach `test/app/a.js` from above, and would take `vendor/x/a.js` from within.
    projects.add(standingOf(path, project) === standing ? project : start);
  }
  return { covered, projects: [...projects] };
}
