import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import type { RuleSetting } from '../../properties/project/silencing.js';
import { isFile, pathTarget, shownPath, withSlashes } from '../../source/files/place.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { splitMember } from '../../spec/target-name.js';
import { readConfig } from './read-config.js';
import type { ConfigData, HelperSettings } from './schema.js';

/** The keys that stand for a flag of the same name, and apply to the whole command. */
export type ConfigFlags = Omit<ConfigData, '$schema' | 'rules' | 'ignore' | 'helpers' | keyof HelperSettings>;

/** A target with its path spelt in one way, so that two spellings of it are equal. */
function plainTarget(target: string, folder: string): string {
  const [location, member] = splitMember(target);
  const path = resolve(folder, location);
  const plain = isFile(path) ? pathTarget(realpathSync(path)) : location;
  return member === undefined ? plain : `${plain}#${member}`;
}

/** A throttle-spec.config.json. Its paths start from its own folder. */
export class Config {
  readonly flags: ConfigFlags;
  readonly rules: Readonly<Partial<Record<string, RuleSetting>>>;
  /** By target, as from the working folder. */
  readonly helpers = new Map<string, HelperSettings>();
  private readonly forAllHelpers: HelperSettings;
  private readonly folder: string;
  private readonly ignored: Ignore;

  constructor(readonly path: string) {
    const {
      $schema,
      rules = {},
      ignore: patterns = [],
      helpers = {},
      as,
      profile,
      host,
      ...flags
    } = readConfig(path);
    this.folder = realpathSync(dirname(resolve(path)));
    this.rules = rules;
    this.forAllHelpers = { as, profile, host };
    // In a .gitignore, `./old` would match nothing.
    this.ignored = ignore({ ignorecase: false }).add(
      patterns.map((each) => each.replace(/^(!?)\.\//, '$1/')),
    );
    this.flags = flags;
    for (const key of ['baseline', 'cacheLocation', 'out'] as const)
      if (flags[key] !== undefined) flags[key] = shownPath(resolve(this.folder, flags[key]));
    for (const [target, { adapter, ...settings }] of Object.entries(helpers)) {
      const [location] = splitMember(target);
      if (location.startsWith('.') || isAbsolute(location)) this.requireFile(location);
      this.helpers.set(plainTarget(target, this.folder), {
        ...settings,
        ...(adapter !== undefined && { adapter: pathTarget(this.requireFile(adapter)) }),
      });
    }
  }

  private requireFile(given: string): string {
    const path = resolve(this.folder, given);
    if (existsSync(path)) return path;
    throw new CannotJudgeError(
      `${this.path} names ${given} under "helpers", and there is no such file. Paths start from the folder of the configuration.`,
    );
  }

  /** What the entries for packages call their helpers: the export, or for a default one the package. */
  get packageNames(): string[] {
    const ofPackages = [...this.helpers.keys()].map(splitMember).filter(([location]) => !isFile(location));
    return ofPackages.map(([location, member = 'default']) => (member === 'default' ? location : member));
  }

  /** `file` is as from the working folder. */
  ignores(file: string): boolean {
    const inside = withSlashes(relative(this.folder, file));
    return ignore.isPathValid(inside) && this.ignored.ignores(inside);
  }

  /** An entry with no `#name` is for each helper of its file or package. A file alone takes its only entry. */
  entryFor(target: string): HelperSettings | undefined {
    const plain = plainTarget(target, process.cwd());
    const [location, member] = splitMember(plain);
    const inFile = [...this.helpers].filter(
      ([key]) => member === undefined && splitMember(key)[0] === location,
    );
    return (
      this.helpers.get(plain) ??
      this.helpers.get(location) ??
      (inFile.length === 1 ? inFile[0]?.[1] : undefined)
    );
  }

  settingsFor(target: string): HelperSettings {
    return { ...this.forAllHelpers, ...this.entryFor(target) };
  }
}
