import { CannotJudgeError } from '../../spec/errors.js';
import { sourceOfCalls } from '../discover/source.js';
import type { Helper } from '../helper.js';
import { bundle, type Entry } from '../load/bundle.js';
import { evaluator, type Members } from '../load/evaluate.js';
import type { InstalledPackage } from '../load/packages.js';
import { namesDebounce, type Target } from '../target.js';
import type { Library } from './library.js';

export async function libraryTarget(
  name: string,
  entry: Entry,
  { name: packageName, subpath, version }: InstalledPackage,
  { functions }: Library,
  wanted: string | undefined,
): Promise<Target> {
  const names = Object.keys(functions);
  const isDebounceModule = namesDebounce(subpath, packageName);
  const chosen =
    wanted && wanted !== 'default' ? wanted : isDebounceModule ? 'debounce' : (names[0] as string);
  const known = names.includes(chosen) ? functions[chosen] : undefined;
  const missing = (): CannotJudgeError =>
    new CannotJudgeError(
      `${entry.shownAs} has no function "${chosen}" to check. Leave out the #name, or check its spelling (${names.join(', ')}).`,
    );
  if (!known) throw missing();
  const built = await bundle(entry);
  const evaluate = evaluator(entry.shownAs, built);
  let exportName = known.exportName ?? chosen;
  const major = Number.parseInt(version, 10);

  function loadHelper(): Helper {
    const { exports } = evaluate();
    const member = exports[exportName] ?? (exports.default as Members | undefined)?.[exportName];
    if (typeof member === 'function') return member as Helper;
    // A module of one function, which must then be the one that was asked for.
    if (typeof exports.default !== 'function' || (chosen === 'debounce') !== isDebounceModule)
      throw missing();
    exportName = 'default';
    return exports.default as Helper;
  }

  return {
    name,
    version,
    isReloadable: true,
    isLarge: true,
    isLibrary: true,
    load: () => known.adapt(loadHelper(), major),
    isNamedDebounce: () => chosen === 'debounce',
    signature: typeof known.signature === 'string' ? known.signature : known.signature(major),
    notes: known.notes,
    origin: { path: built.path, specifier: entry.specifier, exportName: () => exportName },
    sourceOf: (options) =>
      known.sourceOf?.(options) ?? sourceOfCalls((helper) => known.adapt(helper, major), options),
  };
}
