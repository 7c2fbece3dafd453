import { findUp, shownPath } from '../../source/files/place.js';
import type { CheckOptions, Prepared } from '../options.js';
import type { Config } from './config.js';

const CONFIG_FILE = 'throttle-spec.config.json';

/** The nearest one, from a folder upwards. */
export function findConfig(folder: string): string | undefined {
  const path = findUp(folder, CONFIG_FILE);
  return path && shownPath(path);
}

/** Imported on demand, since most of the time for a start would go to its schema. */
export const configAt = async (path: string | undefined): Promise<Config | undefined> =>
  path === undefined ? undefined : new (await import('./config.js')).Config(path);

/** The options, and the configuration's flags for those that are not given. */
export function withFlagsOf<Options extends CheckOptions>(
  config: Config | undefined,
  options: Options,
): Options {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...config?.flags, ...Object.fromEntries(given) } as Options;
}

/** What to load for a helper, and how to search it. Options win over the helper's entry in the configuration. */
export function configuredFor(target: string, prepared: Prepared): [target: string, Prepared] {
  const { config, search } = prepared;
  if (!config) return [target, prepared];
  const { adapter, as, profile, host } = config.settingsFor(target);
  const own = { as: search.as ?? as, profile: search.profile ?? profile, host: search.host ?? host };
  return [
    search.as === undefined ? (adapter ?? target) : target,
    { ...prepared, search: { ...search, ...own } },
  ];
}
