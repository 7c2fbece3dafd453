import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { isFile } from '../../source/files/place.js';
import { existingPath } from '../../source/files/project-files.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { type Adapter, defineAdapter, type Helper } from '../adapter.js';
import { frameworkOfModule } from '../hosts/frameworks/index.js';
import { PEERS } from '../hosts/peers.js';
import { libraryFor } from '../libraries/index.js';
import { libraryTarget } from '../libraries/library-target.js';
import { referenceTarget } from '../libraries/reference.js';
import { namesDebounce, type Target } from '../target.js';
import { bundle, type Entry } from './bundle.js';
import { evaluator } from './evaluate.js';
import { bundledSource } from './inspect/source.js';
import { ModuleLoader } from './module-loader.js';
import { peersOf } from './native.js';
import { findPackage } from './packages.js';
import { peerTarget } from './peer-target.js';
import { type Choice, hasExport, pickExport } from './pick-export.js';
import { Script } from './script.js';

/** A path or package with an optional `#export`, `reference`, a throttle function, or an adapter. */
export type TargetInput = string | Adapter | ((...args: never[]) => unknown);

/** A target that was fetched to another folder. `text` is read as if from there, and is shown as `name`. */
export interface FetchedTarget {
  readonly name: string;
  readonly text: string;
  readonly folder: string;
}

export type TargetRequest = TargetInput | FetchedTarget;

const isFetchedTarget = (input: TargetRequest): input is FetchedTarget =>
  typeof input === 'object' && input !== null && 'folder' in input && !('create' in input);

const LARGE_BUNDLE = 100_000;

export function isRecordingPath(input: TargetRequest): input is `${string}.json` {
  return typeof input === 'string' && /\.json$/i.test(input);
}

export function splitExport(text: string): [location: string, member: string | undefined] {
  const mark = text.lastIndexOf('#');
  return mark <= 0 || existsSync(text) ? [text, undefined] : [text.slice(0, mark), text.slice(mark + 1)];
}

async function codeTarget(
  name: string,
  entry: Entry,
  exportName: string | undefined,
  version?: string,
  mayBeDefault = false,
): Promise<Target> {
  const built = await bundle(entry, exportName);
  const script = new Script(built.code);
  const peer = peersOf(built.path);
  const loader = new ModuleLoader(evaluator(entry.shownAs, built, script, peer));
  let choice: Choice | undefined;
  const hasBrowserTwin = built.mayDifferInBrowser && entry.host === undefined;
  const inBrowser = hasBrowserTwin
    ? // A browser build that cannot be bundled leaves Node's, on which a verdict may still be reached.
      await codeTarget(name, { ...entry, host: 'browser' }, exportName, version, mayBeDefault).catch(
        () => undefined,
      )
    : undefined;
  // Node's own `import` would give another build than the one that is judged.
  const needsBundle =
    entry.host === 'browser' || built.imports.some((each) => frameworkOfModule(each)?.browserModules);
  const names = (): string[] => [
    ...(choice?.name ?? '').split('.').reverse(),
    built.ownName ?? '',
    typeof choice?.value === 'function' ? choice.value.name : '',
    basename(entry.shownAs),
  ];
  return {
    name,
    version,
    get isReloadable() {
      return !loader.isKept;
    },
    isLarge: built.code.length > LARGE_BUNDLE,
    load() {
      const { exports } = loader.load();
      const isLacking = mayBeDefault && !hasExport(exports, built.name);
      choice = pickExport(exports, entry.shownAs, isLacking ? 'default' : built.name, built.others);
      return choice.value;
    },
    names,
    packageImports: built.packageImports,
    isNamedDebounce: () => namesDebounce(...names()),
    peer,
    imports: built.imports,
    inBrowser,
    isPrivate: built.isPrivate,
    source: bundledSource(built, script, () => choice?.value),
    origin: {
      path: built.path,
      ...(!entry.isFile && { specifier: entry.specifier }),
      ...(built.isHidden && { isHidden: true }),
      // No import gives a member of an export under a name of its own.
      ...((entry.isFile || needsBundle || exportName?.includes('.')) && { bundle: built.code }),
      exportName: () => choice?.name ?? 'default',
    },
  };
}

function valueTarget(value: Exclude<TargetInput, string>): Target {
  const loaded = typeof value === 'function' ? (value as Helper) : defineAdapter(value);
  const name = typeof value === 'function' ? value.name || 'the function' : 'the adapter';
  // A hook that was passed in uses the React of the project that the test runs in.
  const peer = peersOf(resolve('index.js'));
  return { name, peer, isReloadable: false, load: () => loaded, isNamedDebounce: () => namesDebounce(name) };
}

export async function resolveTarget(input: TargetRequest, profileId: string | undefined): Promise<Target> {
  if (isFetchedTarget(input)) return textTarget(input, profileId);
  if (typeof input !== 'string') return valueTarget(input);
  return textTarget({ name: input, text: input, folder: process.cwd() }, profileId);
}

async function textTarget(
  { name, text, folder }: FetchedTarget,
  profileId: string | undefined,
): Promise<Target> {
  const [location, exportName] = splitExport(text);
  if (location === 'reference') return referenceTarget(name, exportName, profileId);
  const file = resolve(folder, location);
  const isPath = location.startsWith('.') || isAbsolute(location);
  if (isPath && !existsSync(file) && !isFile(file))
    throw new CannotJudgeError(`There is no file ${location}. Check the path.`);
  if (isPath || isFile(file)) {
    const path = existingPath(file);
    return codeTarget(
      name,
      { shownAs: location, specifier: path, resolveDir: dirname(path), isFile: isFile(path) },
      exportName,
    );
  }
  const installed = findPackage(location, folder);
  if (!installed) {
    throw new CannotJudgeError(
      `"${location}" is neither a file nor an installed package. Check the path, or install the package.`,
    );
  }
  const entry = { shownAs: location, specifier: location, resolveDir: installed.resolveDir, isFile: false };
  const library = libraryFor(installed);
  const load = async (wanted: string | undefined, mayBeDefault = false): Promise<Target> =>
    PEERS.test(installed.name)
      ? peerTarget(name, location, installed, wanted)
      : codeTarget(name, entry, wanted, installed.version, mayBeDefault);
  if (library) return libraryTarget(installed, library, exportName, load);
  const target = await load(exportName);
  const path =
    exportName && (await (await import('./hidden-helper.js')).fileOfHiddenHelper(target, exportName));
  if (!path) return target;
  const inFile = { shownAs: location, specifier: path, resolveDir: dirname(path), isFile: true };
  return codeTarget(name, inFile, exportName, installed.version);
}
