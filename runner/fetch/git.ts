import { spawn } from 'node:child_process';
import { findUp } from '../../source/files/place.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { runProgram } from './program.js';

export interface TreeEntry {
  readonly kind: 'file' | 'link' | 'submodule';
  readonly id: string;
  /** From the root of the tree, with forward slashes. */
  readonly path: string;
}

const KINDS: Record<string, TreeEntry['kind']> = { '120000': 'link', '160000': 'submodule' };

/** In a hook, git sets these for one repository. With `GIT_DIR` alone, any folder would pass for the work tree's root. */
const HOOK_VARIABLES = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX)$/;

function environment(cwd: string): NodeJS.ProcessEnv {
  // Without a `.git` above, the variables are the user's own way to name the repository.
  if (!findUp(cwd, '.git')) return process.env;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.test(name)));
}

async function git(cwd: string, args: string[], input = ''): Promise<{ output?: string; complaint: string }> {
  const { isSuccess, isMissing, stdout, stderr } = await runProgram(
    'git',
    args,
    { cwd, env: environment(cwd) },
    input,
  );
  if (isMissing) throw new CannotJudgeError('A revision is read with git, which is not on PATH. Install it.');
  return { output: isSuccess ? stdout : undefined, complaint: stderr.trim().slice(0, 500) };
}

const idsOf = (entries: readonly TreeEntry[]): string => entries.map(({ id }) => `${id}\n`).join('');

export async function repositoryRoot(): Promise<string> {
  const { output, complaint } = await git(process.cwd(), ['rev-parse', '--show-toplevel']);
  if (output !== undefined) return output.replace(/\n$/, '');
  throw new CannotJudgeError(
    `A git: target needs a repository. Run the command inside its work tree.\ngit said: ${complaint}`,
  );
}

export interface Tree {
  readonly entries: readonly TreeEntry[];
  /** In a partial clone: the ids of the files that are not here, and the remote that has them. */
  readonly absent: ReadonlySet<string>;
  readonly remote?: string;
}

/** Undefined if the repository has no such revision. It asks for no sizes, for which git would fetch each absent file. */
export async function listTree(root: string, revision: string): Promise<Tree | undefined> {
  const verified = await git(root, [
    'rev-parse',
    '--verify',
    '--quiet',
    '--end-of-options',
    `${revision}^{tree}`,
  ]);
  const tree = verified.output?.trim() ?? '';
  if (!/^[0-9a-f]+$/.test(tree)) return undefined;
  const { output, complaint } = await git(root, ['ls-tree', '-r', '-z', '--full-tree', tree]);
  if (output === undefined)
    throw new CannotJudgeError(`Cannot read revision ${revision}. git said: ${complaint}`);
  const entries = [...output.matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g)].map(
    ([, mode = '', id = '', path = '']) => ({ kind: KINDS[mode] ?? 'file', id, path }),
  );
  const promisors = await git(root, ['config', '--get-regexp', '^remote\\..*\\.promisor$', 'true']);
  const remote = /^remote\.(.*)\.promisor/.exec(promisors.output ?? '')?.[1];
  const objects = remote ? await git(root, ['rev-list', '--objects', '--missing=print', tree]) : undefined;
  return { entries, remote, absent: new Set(objects?.output?.match(/(?<=^\?)\w+/gm)) };
}

/** In one request, with the arguments that git itself uses for an absent object. */
export async function fetchBlobs(root: string, remote: string, entries: readonly TreeEntry[]): Promise<void> {
  const flags =
    '--no-tags --no-write-fetch-head --recurse-submodules=no --no-auto-gc --filter=blob:none --stdin';
  const args = ['-c', 'fetch.negotiationAlgorithm=noop', 'fetch', ...flags.split(' '), '--', remote];
  const { output, complaint } = await git(root, args, idsOf(entries));
  if (output !== undefined) return;
  throw new CannotJudgeError(
    `This partial clone lacks ${entries[0]?.path} at that revision, and cannot fetch it from ${remote}. git said: ${complaint}`,
  );
}

/** In bytes. NaN for one that the repository lacks. */
export async function sizesOf(root: string, entries: readonly TreeEntry[]): Promise<number[]> {
  const { output = '' } = await git(root, ['cat-file', '--batch-check=%(objectsize)'], idsOf(entries));
  const lines = output.split('\n');
  return entries.map((_, index) => Number(lines[index] || Number.NaN));
}

/** Streams the contents as they are stored, so that no filter or hook of the repository runs. */
export async function readBlobs(
  root: string,
  entries: readonly (TreeEntry & { readonly size: number })[],
  onBlob: (entry: TreeEntry, content: Buffer) => void,
): Promise<void> {
  const child = spawn('git', ['cat-file', '--batch=%(objectname)'], {
    cwd: root,
    env: environment(root),
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  // Either failure shows below, as output that is cut short.
  child.on('error', () => undefined);
  child.stdin.on('error', () => undefined).end(idsOf(entries));
  let unread: Buffer = Buffer.alloc(0);
  let next = 0;
  reading: for await (const chunk of child.stdout) {
    unread = Buffer.concat([unread, chunk as Buffer]);
    for (let entry = entries[next]; entry; entry = entries[++next]) {
      if (Number.isNaN(entry.size)) break reading;
      const header = `${entry.id}\n`;
      const end = header.length + entry.size;
      if (unread.length <= end) break;
      if (unread.toString('latin1', 0, header.length) !== header) break reading;
      onBlob(entry, unread.subarray(header.length, end));
      unread = unread.subarray(end + 1);
    }
  }
  if (next < entries.length) {
    throw new CannotJudgeError(`git could not read ${entries[next]?.path}. Fetch the revision in full.`);
  }
}
