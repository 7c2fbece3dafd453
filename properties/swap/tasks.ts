import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { libraryFor } from '../../adapters/libraries/index.js';
import { findPackage, splitSpecifier } from '../../adapters/load/packages.js';
import { type FetchedTarget, splitExport } from '../../adapters/load/resolve-target.js';
import { type PackageExport, recordOf } from '../../adapters/uses/helper-facts.js';
import { findHelpers } from '../../source/find/find-helpers.js';
import { readUses, type UseGroup } from '../uses/groups.js';
import { withMember } from './counterpart.js';
import { findMocks, type Mock } from './mocks.js';
import { isOpenToDoubt } from './needs.js';
import type { SwapTask } from './swap-uses.js';

/** One side of a swap. */
export interface SwapSide {
  readonly request: FetchedTarget;
  /** What the project would call it: the target without its version or revision. */
  readonly inProject: string;
}

const isPath = (location: string): boolean =>
  /^[./\\]|^\w:/.test(location) || (/\.\w+$/.test(location) && existsSync(location));

function exportOf(location: string, member = 'default'): PackageExport {
  const { installedAs, subpath } = splitSpecifier(location);
  return { name: findPackage(location)?.name ?? installedAs, subpath, member };
}

/** Equal for all packagings of one library, and for all versions of one package or file. */
function identityOf(target: string): unknown {
  const [location] = splitExport(target);
  if (isPath(location)) return resolve(location);
  const from = exportOf(location);
  return libraryFor(from) ?? from.name;
}

/** The name of the function that a group uses, if that is one which the target stands for. */
function memberUsed(target: string, group: UseGroup): string | undefined {
  const [location, wanted] = splitExport(target);
  if (!group.package) {
    const [file, name] = splitExport(group.helper);
    return group.request && identityOf(target) === resolve(file) && (wanted ?? name) === name
      ? name
      : undefined;
  }
  if (identityOf(target) !== (libraryFor(group.package) ?? group.package.name)) return undefined;
  const used = recordOf(group.package)?.name ?? group.package.member;
  // `lodash.debounce` and `lodash/debounce` stand for one function, and `lodash` for both.
  const isOne = wanted !== undefined || /[./](throttle|debounce)(\.js)?$/.test(location);
  return !isOne || (recordOf(exportOf(location, wanted))?.name ?? wanted) === used ? used : undefined;
}

/** The uses of `from` in a folder, by function, the tests that mock it, and the uses whose owners are to be run. Runs no code. */
export async function swapTasks(
  folder: string,
  from: SwapSide,
  to: SwapSide,
): Promise<{ tasks: SwapTask[]; mocks: Mock[]; doubtful: UseGroup[] }> {
  const groups = await readUses(
    [folder],
    (await findHelpers([folder])).filter((each) => 'target' in each),
    true,
  );
  const isUpgrade = identityOf(from.inProject) === identityOf(to.inProject);
  const isFetched = from.request.name !== from.inProject;
  const tasks = new Map<string, SwapTask>();
  const doubtful: UseGroup[] = [];
  for (const group of groups) {
    const member = memberUsed(from.inProject, group);
    if (member === undefined) continue;
    if (group.uses.some(isOpenToDoubt)) doubtful.push({ ...group, uses: group.uses.filter(isOpenToDoubt) });
    // Where no version is named, the project's own copy of the package is the one that its uses run on.
    const own = !isFetched && typeof group.request === 'object' ? group.request : undefined;
    const hasOne =
      group.package?.member === 'default' && !own && /[./](throttle|debounce)(\.js)?$/.test(from.inProject);
    const named = hasOne ? from.request : withMember(from.request, member);
    const earlier = tasks.get(member);
    tasks.set(member, {
      from: earlier?.from ?? (own ? { ...own, name: named.name } : named),
      to: to.request,
      isUpgrade,
      uses: [...(earlier?.uses ?? []), ...group.uses],
    });
  }
  return { tasks: [...tasks.values()], mocks: mocksOf(folder, from, to), doubtful };
}

/** The tests that mock `from`. After an upgrade they still mock what the code imports. */
function mocksOf(folder: string, from: SwapSide, to: SwapSide): Mock[] {
  const old = identityOf(from.inProject);
  if (old === identityOf(to.inProject)) return [];
  const bare = (path: unknown): string => `${path}`.replace(/\.[cm]?[jt]sx?$/, '');
  // Of lodash's many modules, only the whole and its helpers count.
  const mayHoldHelper = (module: string): boolean =>
    /^$|throttle|debounce/i.test(splitSpecifier(module).subpath) || module === from.inProject;
  return findMocks(folder, (module) =>
    isPath(module) ? bare(module) === bare(old) : mayHoldHelper(module) && identityOf(module) === old,
  );
}
