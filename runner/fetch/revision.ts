import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import { shownPath, withSlashes } from '../../source/files/place.js';
import { CannotJudgeError, describeError } from '../../spec/errors.js';
import { splitMember } from '../../spec/target-name.js';
import { listTree, repositoryRoot } from './git.js';
import { linkPackages, writeTree } from './snapshot.js';

/** A target as the engine can load it. */
export interface Fetched {
  readonly request: TargetRequest;
  /** Temporary paths, each with what a report shows in its place. */
  readonly aliases?: readonly (readonly [path: string, shownAs: string])[];
  readonly dispose?: () => void;
}

/** A colon inside braces, as in `main@{2026-01-01 10:00}`, belongs to the revision. */
const REVISION = /^git:((?:[^:{]|\{[^}]*\})+):(.+)$/s;

/** Copies the revision of a `git:REVISION:PATH` target to a temporary folder. */
export async function fetchRevision(name: string): Promise<Fetched> {
  const [, revision, located] = REVISION.exec(name) ?? [];
  if (revision === undefined || located === undefined || revision.startsWith('-')) {
    throw new CannotJudgeError(
      `"${name}" does not name a revision and a file. Write it as in git:main:./src/throttle.ts.`,
    );
  }
  const root = realpathSync(await repositoryRoot());
  const tree = await listTree(root, revision);
  if (!tree) {
    throw new CannotJudgeError(
      `This repository has no revision "${revision}". Check its spelling. A clone of one branch, as in CI, must fetch another first: git fetch --depth 1 origin NAME:refs/remotes/origin/NAME. It is then called origin/NAME.`,
    );
  }
  // As in git, a path starts from the root unless it starts with a dot.
  const isFromHere = /^\.\.?[/\\]/.test(located);
  const wanted = resolve(isFromHere ? process.cwd() : root, located);
  const within = relative(root, wanted);
  if (within.split(sep)[0] === '..' || isAbsolute(within))
    throw new CannotJudgeError(`${located} is outside the repository ${root}. Check the path.`);

  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'throttle-spec-')));
  const dispose = (): void => rmSync(scratch, { recursive: true, force: true });
  // The folders above the root are mirrored too, for the packages that are installed there.
  const copyOf = (path: string): string => join(scratch, relative(parse(path).root, path));
  try {
    const [copy, folder] = [copyOf(root), copyOf(process.cwd())];
    await writeTree(root, tree, copy, withSlashes(within));
    if (![wanted, splitMember(wanted)[0]].some((path) => existsSync(copyOf(path)))) {
      throw new CannotJudgeError(
        `Revision ${revision} has no file ${withSlashes(within)}. Give the path that it had then: from here if it starts with ./, else from the root.`,
      );
    }
    if (statSync(copyOf(wanted), { throwIfNoEntry: false })?.isDirectory())
      throw new CannotJudgeError(`${name} is a folder. At a revision, name one file.`);
    mkdirSync(folder, { recursive: true });
    linkPackages(root, tree.entries, copyOf);
    const text = copyOf(wanted);
    const prefix = `git:${revision}:`;
    return {
      request: /\.json$/i.test(text) ? text : { name, text, folder },
      aliases: [
        [`${shownPath(copy)}/`, prefix],
        [text, name],
        [copy + sep, prefix],
      ],
      dispose,
    };
  } catch (error) {
    dispose();
    if (error instanceof CannotJudgeError) throw error;
    throw new CannotJudgeError(`Cannot copy revision ${revision} to ${tmpdir()}: ${describeError(error)}.`);
  }
}
