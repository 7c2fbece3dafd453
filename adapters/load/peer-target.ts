import { join } from 'node:path';
import { namesDebounce, type Target } from '../target.js';
import type { ModuleExports } from './evaluate.js';
import { sourceOfFunction } from './inspect/source.js';
import { peersOf } from './native.js';
import { type InstalledPackage, splitSpecifier } from './packages.js';
import { type Choice, pickExport } from './pick-export.js';

/** A function of RxJS itself. It is not bundled, so that it is of the same copy as the streams that it is given. */
export function peerTarget(
  name: string,
  specifier: string,
  { name: packageName, subpath, version, resolveDir }: InstalledPackage,
  wanted: string | undefined,
): Target {
  const { installedAs } = splitSpecifier(specifier);
  const spell = (each: string): string =>
    splitSpecifier(each).installedAs === packageName ? each.replace(packageName, installedAs) : each;
  const path = join(resolveDir, 'index.js');
  const peer = peersOf(path, spell);
  let from = specifier;
  let choice: Choice | undefined;

  function pick(): Choice {
    const main = (peer(specifier) ?? {}) as ModuleExports;
    // Before 7.2, RxJS has its operators apart.
    const operators = subpath ? undefined : (peer(`${specifier}/operators`) as ModuleExports | undefined);
    const found = pickExport({ ...operators, ...main }, specifier, wanted);
    if (!(found.name in main)) from = `${specifier}/operators`;
    return found;
  }

  return {
    name,
    version,
    isReloadable: true,
    isLarge: true,
    load() {
      choice ??= pick();
      return choice.value;
    },
    isNamedDebounce: () => namesDebounce(choice?.name ?? wanted ?? ''),
    peer,
    source: sourceOfFunction(specifier, () => choice?.value),
    origin: {
      path,
      get specifier() {
        return from;
      },
      exportName: () => choice?.name ?? 'default',
    },
  };
}
