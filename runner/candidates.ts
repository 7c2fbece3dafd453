import { statSync } from 'node:fs';
import { basename, isAbsolute, resolve, sep } from 'node:path';
import type { HelperResult, Skipped } from '../properties/project/results.js';
import type { CheckResult } from '../properties/results.js';
import { holds } from '../source/files/place.js';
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
  /** A named file that has uses. If it is no helper itself, it stands for those alone. */
  readonly hasUses?: boolean;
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

export const isCodeFile = (target: string): boolean =>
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
export async function proven(
  found: readonly Candidate[],
  { supervision, search }: Prepared,
): Promise<Candidates> {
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

/** The helpers that the configuration names in the project's files, which a search need not find. */
async function configuredHelpers({ config }: Prepared, supervisor: Supervisor): Promise<Candidate[]> {
  const found: Candidate[] = [];
  for (const [target, settings] of [...(config?.helpers ?? [])]) {
    const [file, name] = splitMember(target);
    const helper = isCodeFile(file) ? await supervisor.run('findNamedHelper', target) : undefined;
    if (helper === null && name !== undefined)
      throw new CannotJudgeError(
        `${config?.path} names ${target} under "helpers", and that file defines no ${name}. Correct the name, or remove the entry.`,
      );
    if (!helper) continue;
    config?.helpers.set(helper.target, settings);
    found.push({ ...helper, isByShape: false });
  }
  return found;
}

/** What the targets and folders stand for, each once. `outside` has the helpers on which the check does not report. */
export async function candidatesIn(
  paths: readonly string[],
  prepared: Prepared,
  supervisor: Supervisor,
  { folders, covers }: { readonly folders: readonly string[]; covers(file: string): boolean } = {
    folders: [],
    covers: () => true,
  },
): Promise<Candidates & { readonly outside: readonly Candidate[] }> {
  const candidates = new Map<string, Candidate>();
  function add(candidate: Candidate): void {
    const key = candidate.target ?? JSON.stringify(candidate.place);
    candidates.set(key, { ...candidates.get(key), ...candidate });
  }
  if (prepared.scan)
    for (const each of await supervisor.run('findHelpers', folders, true)) add({ ...each, isInFolder: true });
  else for (const path of paths) for (const each of await candidatesOf(path, supervisor)) add(each);
  const elsewhere: Candidate[] = [];
  for (const each of folders.length > 0 ? await configuredHelpers(prepared, supervisor) : []) {
    if (folders.some((folder) => holds(folder, each.place?.file ?? ''))) add({ ...each, isInFolder: true });
    else elsewhere.push(each);
  }
  const isCovered = ({ isNamed, place }: Candidate): boolean => isNamed || !place || covers(place.file);
  const all = [...candidates.values()];
  return {
    ...(await proven(all.filter(isCovered), prepared)),
    outside: [...all.filter((each) => !isCovered(each)), ...elsewhere],
  };
}
