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
import { CannotJudgeError, describeError } from '../../spec/errors.js';
import type { Npm } from './npm.js';

interface Manifest {
  readonly version: string;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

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

async function install(npm: Npm, folder: string, name: string, version: string): Promise<void> {
  // The name reaches npm in a file, and so is never an argument.
  const ask = (peers?: Record<string, string>): Promise<void> => {
    const dependencies = { [name]: version, ...peers };
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
    return npm.install(`${name}@${version}`, folder, peers !== undefined);
  };
  await ask();
  const peers = reactFor(folder, name);
  if (peers) await ask(peers);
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
  const folder = join(cache, registry, `${name.replace('/', '+')}@${version}`);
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
