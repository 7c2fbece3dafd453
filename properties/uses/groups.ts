import { dirname } from 'node:path';
import { importedNames, libraryFor } from '../../adapters/libraries/index.js';
import { findPackage, splitSpecifier } from '../../adapters/load/packages.js';
import type { FetchedTarget } from '../../adapters/load/resolve-target.js';
import type { PackageExport } from '../../adapters/uses/helper-facts.js';
import type { FoundHelper } from '../../source/find/find-helpers.js';
import { isPlainName } from '../../source/find/recognise.js';
import type { Owner } from '../../source/owners/owner.js';
import { findHelperNames, findUses, type HelperReference } from '../../source/uses/find-uses.js';
import { getOrSet } from '../../spec/tables.js';
import type { Use } from '../../spec/uses/use.js';
import { INLINE_TIMER } from './results.js';

/** The uses of one helper, which is probed once for all of them. */
export interface UseGroup {
  /** As a target, such as `./src/debounce.ts#debounce` or `lodash#debounce`. */
  readonly helper: string;
  /** Absent if the helper cannot be loaded. */
  readonly request?: string | FetchedTarget;
  /** Why its origin is not known, if there is more to say than that. */
  readonly reason?: string;
  readonly package?: PackageExport;
  readonly notInstalled?: PackageExport;
  /** Its name leaves open whether it is a throttle at all, so it counts only if probing shows that it is one. */
  readonly isDoubtful: boolean;
  readonly uses: Use[];
  /** Those that hold one of the uses, if they were asked for. */
  readonly owners?: Owner[];
}

/** With the key that tells it from the same export of another version. */
function groupFor(reference: HelperReference, { callee }: Use): [key: string, UseGroup] {
  if (reference.kind === 'inline')
    return [INLINE_TIMER, { helper: INLINE_TIMER, isDoubtful: false, uses: [] }];
  if (reference.kind === 'unknown') {
    const { reason } = reference;
    return [`${callee} ${reason}`, { helper: callee, reason, isDoubtful: false, uses: [] }];
  }
  if (reference.kind === 'own') {
    const { target } = reference;
    return [
      target,
      { helper: target, request: target, isDoubtful: !/throttl|debounc/i.test(target), uses: [] },
    ];
  }
  const { specifier, member, importer, range } = reference;
  const folder = dirname(importer);
  const { installedAs, subpath } = splitSpecifier(specifier);
  const found = libraryFor({ name: installedAs, subpath })?.isBuiltIntoHost
    ? undefined
    : findPackage(specifier, folder);
  // This tool's own copy of a library may be another release than the project's.
  const installed = found?.resolveDir === folder ? found : undefined;
  const from = { name: installed?.name ?? installedAs, subpath, member };
  const helper = member === 'default' ? specifier : `${specifier}#${member}`;
  const isDoubtful =
    !libraryFor(from) && !isPlainName((member === 'default' ? specifier : member).replace(/^.*[/.]|-/g, ''));
  const request = { name: helper, text: `${specifier}#${member}`, folder };
  return [
    `${helper} ${installed?.version ?? range}`,
    {
      helper,
      package: from,
      ...(installed ? { request } : { notInstalled: { ...from, range } }),
      isDoubtful,
      uses: [],
    },
  ];
}

export interface UseFilter {
  /** Real paths. Other files are read only for what they tell of the uses and helpers in these. */
  readonly only?: readonly string[];
  /** Exports of packages that the configuration takes for helpers. */
  readonly packageNames?: readonly string[];
}

/** What the project's helpers are called, beyond the names that say so. Runs no code. */
export const readHelperNames = (paths: readonly string[], known: readonly FoundHelper[]): Promise<string[]> =>
  findHelperNames(paths, known, importedNames());

/**
 * Reads the uses in the files and folders. Runs no code. `known` are the helpers that the folders define.
 * Inline timers come only with the owners, since nothing else can judge them.
 */
export async function readUses(
  paths: readonly string[],
  known: readonly FoundHelper[],
  needsOwners = false,
  { only, packageNames = [] }: UseFilter = {},
): Promise<UseGroup[]> {
  const groups = new Map<string, UseGroup>();
  const { uses, owners } = await findUses(
    paths,
    known,
    [...importedNames(), ...packageNames],
    needsOwners,
    only,
  );
  const ownerById = new Map(owners.flatMap((owner) => owner.judged.map((id) => [id, owner] as const)));
  for (const { helper, use } of uses) {
    const [key, group] = groupFor(helper, use);
    if (group.package && libraryFor(group.package)?.lookalikes?.includes(group.package.member)) continue;
    const [own, owner] = [getOrSet(groups, key, () => ({ ...group, owners: [] })), ownerById.get(use.id)];
    own.uses.push(use);
    if (owner) own.owners?.push(owner);
  }
  return [...groups.values()];
}
