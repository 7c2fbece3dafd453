import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { withoutDeclarations } from '../../adapters/discover/convention/convention.js';
import { DOM_NAMES } from '../../adapters/hosts/dom.js';
import type { LibraryTarget } from '../../adapters/libraries/library.js';
import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import type { Recipe } from '../../adapters/play/standalone.js';
import type { Subject } from '../../adapters/play/subject.js';
import { type Importable, importFromFile } from '../../source/find/importable.js';
import { FinalError } from '../../spec/errors.js';
import { withCheck } from '../check/check.js';
import type { CheckResult } from '../results.js';
import type { VerdictOptions } from '../search/budget.js';
import { type WitnessFacts, witnessFacts } from './witness-facts.js';

/** What a written test needs beyond the findings. It holds paths, so it is kept out of reports. */
export interface Reproduction {
  readonly path: string;
  readonly specifier?: string;
  /** The helper and what it needs, as one script. */
  readonly bundle?: string;
  /** The modules that the script takes from outside. */
  readonly imports: readonly string[];
  readonly exportName: string;
  readonly importable?: Importable;
  readonly recipe: Recipe;
  /** The options and methods that it has. */
  readonly features: readonly string[];
  readonly readsDom: boolean;
  /** The folder of this package, from which a test can have its compiler and DOM library. */
  readonly toolFolder: string;
  /** One for each finding, in the order of the report. */
  readonly facts: readonly WitnessFacts[];
}

/** The user named the package, and the check has run it already. */
function importFromPackage(path: string, specifier: string, name: string): Importable | undefined {
  let loaded: unknown;
  try {
    loaded = createRequire(path)(specifier);
  } catch (error) {
    const isImportOnly = /PATH_NOT_EXPORTED|REQUIRE_ASYNC/.test(`${(error as NodeJS.ErrnoException).code}`);
    return isImportOnly ? { keys: name.split('.'), isCommonJs: false, runsOnNode: true } : undefined;
  }
  const at = (keys: readonly string[]): unknown => keys.reduce((owner, key) => Object(owner)[key], loaded);
  const keys = [name.split('.'), ['default', ...name.split('.')], ...(name === 'default' ? [[]] : [])].find(
    (each) => at(each) !== undefined,
  );
  return keys && { keys, isCommonJs: !types.isModuleNamespaceObject(loaded), runsOnNode: true };
}

function reproductionOf(subject: Subject, { results }: CheckResult): Reproduction {
  const { target, convention, player } = subject.found;
  const { origin, libraryName } = target as Partial<LibraryTarget>;
  if (!origin)
    throw new FinalError('--repro needs a file or a package to import. Leave it out for the reference.');
  return {
    ...origin,
    imports: [...new Set(target.imports)],
    exportName: origin.exportName(),
    recipe: {
      playSettings: player.playSettings,
      ...(convention ? { convention: withoutDeclarations(convention) } : { library: libraryName }),
    },
    features: subject.contract.features,
    readsDom:
      player.playSettings.host === 'browser' &&
      (target.source?.globals ?? []).some((name) => DOM_NAMES.includes(name)),
    toolFolder: fileURLToPath(new URL('../../..', import.meta.url)),
    facts: results.flatMap(({ findings }) => findings.map((finding) => witnessFacts(subject, finding))),
  };
}

export async function checkAndReproduce(
  input: TargetRequest,
  options: VerdictOptions,
): Promise<[CheckResult, Reproduction]> {
  const { result, reproduction } = await withCheck(input, options, (result, subject) => ({
    result,
    reproduction: reproductionOf(subject, result),
  }));
  if (reproduction.facts.length === 0) return [result, reproduction];
  const { path, specifier, exportName } = reproduction;
  const importable =
    specifier === undefined
      ? await importFromFile(path, exportName)
      : importFromPackage(path, specifier, exportName);
  return [result, { ...reproduction, importable }];
}
