import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import semver from 'semver';
import { CannotJudgeError, describeError } from '../../spec/errors.js';
import type { Npm } from './npm.js';

interface Manifest {
  readonly version: string;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly peerDependenciesMeta?: Readonly<Record<string, unknown>>;
}

const IMPORT = /(?:\bfrom|\bimport|\brequire\()\s*['"]((?:@[\w.-]+\/)?\w[\w.-]*)/g;
/** Raised when a release's folder comes to hold more, so that one from before is not taken for whole. */
const LAYOUT = 2;
const PARTIAL = 'partial-';
const DAY_MS = 86_400_000;
/** Hooks are rendered with `createRoot`, which came with this one. */
const OLDEST_REACT = 18;

const remove = (folder: string): void => rmSync(folder, { recursive: true, force: true });
const manifestPath = (folder: string, name: string): string =>
  join(folder, 'node_modules', name, 'package.json');

function manifestOf(folder: string, name: string): Manifest | undefined {
  const path = manifestPath(folder, name);
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as Manifest) : undefined;
}

/** What interrupted runs left. A younger one may belong to a run that is still going. */
function sweep(cache: string): void {
  for (const name of readdirSync(cache).filter((each) => each.startsWith(PARTIAL))) {
    const changed = statSync(join(cache, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - changed > DAY_MS) remove(join(cache, name));
  }
}

/** npm installs required peers. A hook also needs a renderer, which few of them name. */
function reactFor(folder: string, name: string): Record<string, string> | undefined {
  const react = manifestOf(folder, 'react')?.version;
  const declared = manifestOf(folder, name)?.peerDependencies?.react;
  if (name === 'react' || name === 'react-dom' || (react ?? declared) === undefined) return undefined;
  const isRecent = react !== undefined && Number.parseInt(react, 10) >= OLDEST_REACT;
  if (isRecent && manifestOf(folder, 'react-dom')?.version === react) return undefined;
  const version = isRecent ? react : `>=${OLDEST_REACT}`;
  return { react: version, 'react-dom': version };
}

/** npm leaves out optional peers, such as the `vue` of a package that has a composable among other things. */
function importedPeers(folder: string, name: string): Record<string, string> {
  const { peerDependencies = {}, peerDependenciesMeta = {} } = manifestOf(folder, name) ?? {};
  const missing = Object.keys({ ...peerDependencies, ...peerDependenciesMeta }).filter(
    (peer) => !manifestOf(folder, peer),
  );
  if (missing.length === 0) return {};
  const imported = new Set(
    readdirSync(dirname(manifestPath(folder, name)), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && /\.([cm]?jsx?|svelte|vue)$/.test(entry.name))
      .flatMap((entry) => [...readFileSync(join(entry.parentPath, entry.name), 'utf8').matchAll(IMPORT)])
      .map(([, packageName]) => packageName),
  );
  // Only a version range is passed on: a path or a git address would be the package's choice, not the registry's.
  const rangeOf = (peer: string): string => semver.validRange(peerDependencies[peer]) ?? '*';
  return Object.fromEntries(
    missing.filter((peer) => imported.has(peer)).map((peer) => [peer, rangeOf(peer)]),
  );
}

async function install(npm: Npm, folder: string, name: string, version: string): Promise<void> {
  // The name reaches npm in a file, and so is never an argument.
  const ask = (peers?: Record<string, string>): Promise<void> => {
    const dependencies = { [name]: version, ...peers };
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
    return npm.install(`${name}@${version}`, folder, peers !== undefined);
  };
  await ask();
  const optional = importedPeers(folder, name);
  const react = reactFor(folder, name);
  const [all, required] = [{ ...optional, ...react }, (): unknown => react && ask(react)];
  // An optional peer that cannot be had may not be needed. If it is, loading names it.
  await (Object.keys(optional).length > 0 ? ask(all).catch(required) : required());
  if (!manifestOf(folder, name)) {
    throw new CannotJudgeError(
      `npm did not install ${name}@${version}, and gave no reason. Check its settings.`,
    );
  }
}

/** Returns a folder from which the release resolves. It gets its name in one step, once it is whole. */
export async function cachedRelease(npm: Npm, name: string, version: string): Promise<string> {
  const cache = join(await npm.cacheFolder(), '_throttle-spec');
  // Two registries may publish different code under one name.
  const registry = createHash('sha256')
    .update(await npm.registryOf(name))
    .digest('hex')
    .slice(0, 12);
  const folder = join(cache, `${registry}-${LAYOUT}`, `${name.replace('/', '+')}@${version}`);
  const isWhole = (): boolean => existsSync(manifestPath(folder, name));
  if (isWhole()) return realpathSync(folder);
  let partial: string | undefined;
  try {
    mkdirSync(dirname(folder), { recursive: true });
    sweep(cache);
    // Emptied by hand, or by a tool that clears every node_modules.
    if (existsSync(folder) && !isWhole()) remove(folder);
    partial = realpathSync(mkdtempSync(join(cache, PARTIAL)));
    await install(npm, partial, name, version);
    renameSync(partial, folder);
  } catch (error) {
    // If it is whole by now, another run was faster.
    if (!isWhole()) {
      if (error instanceof CannotJudgeError) throw error;
      throw new CannotJudgeError(
        `Cannot store ${name}@${version} in ${cache}: ${describeError(error)}. Point npm's setting \`cache\` at a folder that you can write.`,
      );
    }
  } finally {
    if (partial) remove(partial);
  }
  return realpathSync(folder);
}
