import { statSync } from 'node:fs';
import { basename, isAbsolute, resolve, sep } from 'node:path';
import type { HelperResult, Skipped } from '../properties/project/results.js';
import type { CheckResult } from '../properties/results.js';
import { skippedLines } from '../reports/documents/skipped.js';
import { spokenPath } from '../reports/documents/summary.js';
import { CannotJudgeError, orRefusal, orUndefined } from '../spec/errors.js';
import { splitMember } from '../spec/target-name.js';
import type { Prepared } from './options.js';
import { onAllCores } from './pool.js';
import { GuardError, type Supervisor } from './supervisor.js';

/** Something to judge, or with a `reason`, something that cannot be. */
export interface Candidate extends Pick<HelperResult, 'target' | 'name' | 'place' | 'reason' | 'since'> {
  /** The user asked for this very one, or for its file. */
  readonly isNamed?: boolean;
  /** It was found in a folder, where its uses are looked for too. */
  readonly isInFolder?: boolean;
  readonly isByShape?: boolean;
  readonly isSkipped?: boolean;
}

/** What a search gives. */
export interface Candidates {
  readonly helpers: readonly Candidate[];
  readonly skipped: readonly Skipped[];
}

const kindOf = (path: string): 'file' | 'folder' | undefined =>
  orUndefined(() => (statSync(path).isDirectory() ? 'folder' : 'file'));

/** Whether it is a folder to search, and not another way to name a package. */
export async function isFolder(path: string): Promise<boolean> {
  if (path === 'reference' || kindOf(path) !== 'folder') return false;
  if (resolve(path).split(sep).includes('node_modules') && !process.cwd().split(sep).includes('node_modules'))
    return false;
  if (path.startsWith('.') || path.endsWith('/') || isAbsolute(path)) return true;
  return (await import('../adapters/load/packages.js')).findPackage(path) === undefined;
}

const isCodeFile = (target: string): boolean =>
  target !== 'reference' && kindOf(target) === 'file' && !/\.json$/i.test(target);

export const definesNone = async (target: string, supervisor: Supervisor): Promise<boolean> =>
  isCodeFile(target) && (await supervisor.run('findHelpers', [target])).length === 0;

/** The helpers of a file that has several. For any other target there are none. */
export async function severalIn(target: string, supervisor: Supervisor): Promise<Candidate[]> {
  if (!isCodeFile(target)) return [];
  const helpers = (await supervisor.run('findHelpers', [target])).filter((each) => 'target' in each);
  return helpers.length > 1 ? helpers.map((helper) => ({ ...helper, isNamed: true })) : [];
}

/** A file alone stands for one helper. Its verdict must not seem to cover the others. */
export async function notingOthers(result: CheckResult, supervisor: Supervisor): Promise<CheckResult> {
  const { name, place, notes } = result.target;
  const others = (await severalIn(name, supervisor)).filter(
    (helper) => helper.place?.file !== place?.file || helper.place?.line !== place?.line,
  );
  if (!place || others.length === 0) return result;
  // A note is rich text, and a name from a file must stay plain.
  const names = others.map((helper) => `\`#${helper.name?.replaceAll('`', '')}\``).join(', ');
  const note = `Not checked: ${names} in the same file. Name one, or check the folder.`;
  return { ...result, target: { ...result.target, notes: [...notes, note] } };
}

async function candidatesOf(path: string, supervisor: Supervisor): Promise<Candidate[]> {
  const [file, name] = splitMember(path);
  const itself = [{ target: path, ...(name && kindOf(file) === 'file' && { name }), isNamed: true }];
  if (await isFolder(path)) {
    const found = await supervisor.run('findHelpers', [path], true);
    // The folder of a package whose helper lies in its build, or is not named like one.
    return found.every((each) => 'isSkipped' in each || 'isByShape' in each) &&
      /throttl|debounc/i.test(basename(path))
      ? itself
      : found.map((each) => ({ ...each, isInFolder: true }));
  }
  const several = await severalIn(path, supervisor);
  return several.length > 0 ? several : itself;
}

/** Keeps, of those that were found by their shape, the ones that probing shows to limit calls. */
async function proven(found: readonly Candidate[], { supervision, search }: Prepared): Promise<Candidates> {
  const shaped = found.filter(({ isByShape, isNamed }) => isByShape && !isNamed);
  const answers = await onAllCores(
    shaped,
    { ...supervision, onProgress: undefined },
    ({ target = '' }, supervisor) => {
      supervisor.isGuarded = true;
      return orRefusal(supervisor.run('isLimiter', target, search));
    },
  );
  const helpers: Candidate[] = [];
  const skipped: Skipped[] = [];
  for (const each of found) {
    const { isSkipped, ...helper } = each;
    const [answer = true, file = ''] = [answers[shaped.indexOf(each)], helper.place?.file];
    if (isSkipped) skipped.push({ file, reason: helper.reason ?? '' });
    else if (answer instanceof GuardError)
      skipped.push({ file, name: helper.name, reason: `stopped when it tried to ${answer.action}` });
    else if (answer === true) helpers.push(helper);
  }
  return { helpers, skipped };
}

/** What the targets and folders stand for, each once. */
export async function candidatesIn(
  paths: readonly string[],
  prepared: Prepared,
  supervisor: Supervisor,
): Promise<Candidates> {
  const candidates = new Map<string, Candidate>();
  for (const path of paths) {
    for (const candidate of await candidatesOf(path, supervisor)) {
      const key = candidate.target ?? JSON.stringify(candidate.place);
      candidates.set(key, { ...candidates.get(key), ...candidate });
    }
  }
  return proven([...candidates.values()], prepared);
}

export function foundNothing(paths: readonly string[], skipped: readonly Skipped[]): CannotJudgeError {
  return new CannotJudgeError(
    [
      `Found no throttle or debounce in ${paths.map(spokenPath).join(', ') || 'an empty list'}, and no use of one. Tests, dependencies and ignored files are left out.`,
      ...skippedLines(skipped, false).map((line) => `Skipped: ${line}`),
      'Name one that was missed, as in ./src/limit.ts#limit.',
    ].join('\n'),
  );
}
