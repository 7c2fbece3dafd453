import { copyFileSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { foldersUp } from '../../source/files/place.js';
import { CannotJudgeError, orUndefined } from '../../spec/errors.js';
import { getOrSet } from '../../spec/tables.js';
import { runProgram } from './program.js';

export interface Published {
  readonly versions: readonly string[];
  readonly tags: Readonly<Record<string, string>>;
}

type Settings = Readonly<Record<string, unknown>>;

const ALWAYS = [
  '--json',
  '--global=false',
  '--workspaces=false',
  '--update-notifier=false',
  // By default npm waits over a minute before it admits to being offline.
  '--fetch-retry-mintimeout=200',
  '--fetch-retry-maxtimeout=1000',
];

/** A project's `devEngines` may demand another package manager, which is no reason not to read. */
const READING = ['--force'];

/** Overrules the settings under which an install would be incomplete, or would do more than unpack. */
const INSTALLING = [
  '--ignore-scripts',
  '--bin-links=false',
  '--audit=false',
  '--fund=false',
  '--dry-run=false',
  '--package-lock-only=false',
  '--install-strategy=hoisted',
  '--legacy-peer-deps=false',
  '--include=peer',
];

/** By npm's error code. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /^(ENOTFOUND|EAI_AGAIN|ECONN|ETIMEDOUT|ERR_SOCKET|E\w*UNREACH|ENOTCACHED|FETCH_ERROR|E5\d\d)/,
    'the registry cannot be reached. Check the network. An exact version that was fetched before works offline.',
  ],
  [/^E404/, "the registry has no such package. Check the name, and npm's registry and login."],
  [/^ETARGET/, 'the registry has no such release. Check the version against `npm view NAME versions`.'],
];

/** On Windows `npm` is a batch file, which only a shell can start. */
function npmCommand(): [string, ...string[]] {
  if (process.platform !== 'win32') return ['npm'];
  const script = [...(process.env.PATH ?? '').split(delimiter), dirname(process.execPath)]
    .map((folder) => join(folder, 'node_modules/npm/bin/npm-cli.js'))
    .find((path) => existsSync(path));
  return script ? [process.execPath, script] : ['npm'];
}

/** The nearest project that has settings of its own, which in a monorepo is mostly its root. */
const settingsFolder = (): string =>
  foldersUp(process.cwd()).find((folder) =>
    ['.npmrc', 'package.json'].every((name) => existsSync(join(folder, name))),
  ) ?? process.cwd();

const parsed = (json: string): unknown => orUndefined(() => JSON.parse(json));

class NpmError extends CannotJudgeError {
  constructor(
    message: string,
    readonly code: string,
  ) {
    super(message);
  }
}

function failure(subject: string, stdout: string, stderr: string): NpmError {
  const { error } = (parsed(stdout) ?? {}) as { error?: { code?: string; summary?: string } };
  const code = String(error?.code ?? /^npm (?:error|ERR!) code (\S+)/m.exec(stderr)?.[1] ?? '');
  const said = (error?.summary ?? stderr).trim().slice(0, 500);
  const advice =
    ADVICE.find(([codes]) => codes.test(code))?.[1] ?? 'npm failed. Check its settings and login.';
  return new NpmError(`Cannot fetch ${subject}: ${advice}\nnpm said: ${said || code}`, code);
}

/** The user's own npm, under the settings of their project. */
export class Npm {
  private readonly cwd = settingsFolder();
  private settings: Promise<Settings> | undefined;
  private readonly listings = new Map<string, Promise<Published>>();

  async cacheFolder(): Promise<string> {
    return String((await this.readSettings()).cache);
  }

  async registryOf(packageName: string): Promise<string> {
    const settings = await this.readSettings();
    return String(settings[`${packageName.split('/')[0]}:registry`] ?? settings.registry);
  }

  published(packageName: string): Promise<Published> {
    return getOrSet(this.listings, packageName, () => this.list(packageName));
  }

  /**
   * The version that `npm install` would take for a tag or range, under settings such as `before`, `min-release-age`
   * and `tag`, which `npm view` ignores. Undefined if there is none.
   */
  async choose(packageName: string, wanted: string): Promise<string | undefined> {
    const spec = `${packageName}@${wanted}`;
    try {
      const packed = await this.ask(spec, 'pack', [...READING, '--dry-run', '--ignore-scripts', '--', spec]);
      return (Object.values(packed ?? {})[0] as { version?: string } | undefined)?.version;
    } catch (error) {
      if (error instanceof NpmError && /^(ETARGET|ENOVERSIONS)$/.test(error.code)) return undefined;
      throw error;
    }
  }

  /** Installs what the package.json in `folder` asks for. `overridesPeers` lets it differ from a peer range. */
  async install(subject: string, folder: string, overridesPeers = false): Promise<void> {
    // `--prefix` makes npm look in the wrong place for both the project's settings and the global ones.
    const { globalconfig } = await this.readSettings();
    const [own, borrowed] = [join(this.cwd, '.npmrc'), join(folder, '.npmrc')];
    try {
      if (existsSync(own)) symlinkSync(own, borrowed);
    } catch {
      copyFileSync(own, borrowed);
    }
    const places = [`--prefix=${folder}`, `--globalconfig=${globalconfig}`];
    try {
      await this.ask(subject, 'install', [...INSTALLING, ...places, ...(overridesPeers ? ['--force'] : [])]);
    } finally {
      rmSync(borrowed, { force: true });
    }
  }

  private readSettings(): Promise<Settings> {
    this.settings ??= this.ask("npm's settings", 'config', [...READING, 'list']) as Promise<Settings>;
    return this.settings;
  }

  private async list(packageName: string): Promise<Published> {
    const answer = await this.ask(packageName, 'view', [
      ...READING,
      '--',
      packageName,
      'versions',
      'dist-tags',
    ]);
    const [first] = [answer].flat() as (
      | { versions?: string | string[]; 'dist-tags'?: Published['tags'] }
      | undefined
    )[];
    return { versions: [first?.versions ?? []].flat(), tags: first?.['dist-tags'] ?? {} };
  }

  private async ask(subject: string, command: string, args: readonly string[]): Promise<unknown> {
    const [file, ...script] = npmCommand();
    const { isSuccess, isMissing, stdout, stderr } = await runProgram(
      file,
      [...script, command, ...ALWAYS, ...args],
      // The variable reaches the npm that npm itself starts for a dependency from git.
      { cwd: this.cwd, env: { ...process.env, npm_config_ignore_scripts: 'true' } },
    );
    if (isMissing) {
      throw new CannotJudgeError(
        'A version is fetched with npm, which is not on PATH. Install npm, or install the package and leave out the version.',
      );
    }
    if (!isSuccess) throw failure(subject, stdout, stderr);
    return parsed(stdout);
  }
}
