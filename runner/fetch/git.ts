import { spawn } from 'node:child_process';
import { CannotJudgeError } from '../../spec/errors.js';
import { runProgram } from './program.js';

export interface TreeEntry {
  readonly kind: 'file' | 'link' | 'submodule';
  readonly id: string;
  readonly size: number;
  /** From the root of the tree, with forward slashes. */
  readonly path: string;
}

const KINDS: Record<string, TreeEntry['kind']> = { '120000': 'link', '160000': 'submodule' };

async function git(cwd: string, ...args: string[]): Promise<{ output?: string; complaint: string }> {
  const { isSuccess, isMissing, stdout, stderr } = await runProgram('git', args, { cwd });
  if (isMissing) throw new CannotJudgeError('A revision is read with git, which is not on PATH. Install it.');
  return { output: isSuccess ? stdout : undefined, complaint: stderr.trim().slice(0, 500) };
}

export async function repositoryRoot(): Promise<string> {
  const { output, complaint } = await git(process.cwd(), 'rev-parse', '--show-toplevel');
  if (output !== undefined) return output.replace(/\n$/, '');
  throw new CannotJudgeError(
    `A git: target needs a repository. Run the command inside its work tree.\ngit said: ${complaint}`,
  );
}

/** Undefined if the repository has no such revision. */
export async function listTree(root: string, revision: string): Promise<TreeEntry[] | undefined> {
  const verified = await git(
    root,
    'rev-parse',
    '--verify',
    '--quiet',
    '--end-of-options',
    `${revision}^{tree}`,
  );
  const tree = verified.output?.trim() ?? '';
  if (!/^[0-9a-f]+$/.test(tree)) return undefined;
  const { output, complaint } = await git(root, 'ls-tree', '-r', '-z', '--long', '--full-tree', tree);
  if (output === undefined)
    throw new CannotJudgeError(`Cannot read revision ${revision}. git said: ${complaint}`);
  return [...output.matchAll(/(\d+) \w+ (\w+) +(\S+)\t([^\0]*)\0/g)].map(
    ([, mode = '', id = '', size, path = '']) => ({
      kind: KINDS[mode] ?? 'file',
      id,
      size: Number(size),
      path,
    }),
  );
}

/** Streams the contents as they are stored, so that no filter or hook of the repository runs. */
export async function readBlobs(
  root: string,
  entries: readonly TreeEntry[],
  onBlob: (entry: TreeEntry, content: Buffer) => void,
): Promise<void> {
  const child = spawn('git', ['cat-file', '--batch=%(objectname)'], {
    cwd: root,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  // Either failure shows below, as output that is cut short.
  child.on('error', () => undefined);
  child.stdin.on('error', () => undefined).end(entries.map(({ id }) => `${id}\n`).join(''));
  let unread: Buffer = Buffer.alloc(0);
  let next = 0;
  reading: for await (const chunk of child.stdout) {
    unread = Buffer.concat([unread, chunk as Buffer]);
    for (let entry = entries[next]; entry; entry = entries[++next]) {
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
