import {
  budgetFor,
  requireInteger,
  type SearchOptions,
  type VerdictOptions,
} from '../properties/search/budget.js';
import type { RunnerId } from '../reports/repro/runners.js';
import { LIMITS } from '../spec/limits.js';
import { profileById } from '../spec/profiles/index.js';
import { ResultCache } from './cache/result-cache.js';
import type { Config } from './config/config.js';
import { Fetcher } from './fetch/fetched.js';
import { requireNode } from './runtime.js';
import type { Progress, Supervision } from './supervisor.js';

interface SharedOptions extends SearchOptions {
  /** Seconds that the search may take. Applies to targets given as text, which run in a worker. */
  readonly timeout?: number;
}

export interface CompareOptions extends SharedOptions {
  /** Let a difference in features make `ok` false too. */
  readonly strict?: boolean;
  /** For two releases of one package: find the first release that shows each divergence. */
  readonly bisect?: boolean;
  /** A folder: say what a change from the first target to the second does to each use there. */
  readonly in?: string;
}

/** A run of the callback: when, and with the arguments of which call, counted from 1. */
interface ExpectedRun {
  readonly at: number;
  readonly call: number;
}

/** An entry as in scenarios.json. docs/formats.md lists its further keys. */
interface ScenarioEntry {
  readonly title: string;
  readonly schedule: string;
  /** Each list of runs that is allowed. */
  readonly outcomes: readonly (readonly ExpectedRun[])[];
  readonly [key: string]: unknown;
}

export interface CheckOptions extends SharedOptions {
  /** Your own expectations, or the path of a JSON file with them. One that is not met makes `ok` false. */
  readonly scenarios?: string | readonly ScenarioEntry[];
  /** Let a broken SHOULD rule make `ok` false too. */
  readonly strict?: boolean;
  /** The path of a JSON report. Findings that it has do not make `ok` false. */
  readonly baseline?: string;
  /** Keep verdicts on disk, and give them again while nothing changes that they depend on. For targets given as text. */
  readonly cache?: boolean;
  /** The folder for that. */
  readonly cacheLocation?: string;
  /** For a folder: let a finding on a helper make `ok` false only if some use in the folder can reach it. */
  readonly used?: boolean;
  /** For `checkAll`: report on these files as a search of their project would. They need not hold anything. */
  readonly scan?: boolean;
  /** The path of a throttle-spec.config.json. The other options win over it. Only the command looks for one unasked. */
  readonly config?: string;
}

/** Of the command alone. */
export interface ReproOptions {
  readonly reproWith?: RunnerId;
}

/** Of the ESLint plugin alone. */
type EditorOptions = Pick<Supervision, 'unsaved'>;

type Expecting = Pick<VerdictOptions, 'expectations'>;

/** What a command works with. */
export interface Prepared {
  /** The options that a worker can be sent. */
  readonly search: VerdictOptions;
  readonly used: boolean;
  readonly scan: boolean;
  readonly config?: Config;
  readonly supervision: Supervision;
  readonly fetcher: Fetcher;
  readonly reproWith: RunnerId;
}

const DEFAULT_TIMEOUT = 60;
const THOROUGH_TIMEOUT = 900;

/** Refuses bad options before any work is done. */
export function prepare(
  options: CheckOptions & ReproOptions & EditorOptions & Expecting,
  onProgress?: Progress,
  config?: Config,
): Prepared {
  const { profile, as, host, seed, runs, thorough, strict, expectations } = options;
  const { timeout = thorough ? THOROUGH_TIMEOUT : DEFAULT_TIMEOUT } = options;
  requireNode();
  requireInteger('timeout', timeout, 1, LIMITS.timeoutSeconds);
  budgetFor(options);
  if (profile !== undefined) profileById(profile);
  const cache = options.cache ? new ResultCache(options.cacheLocation ?? '.throttle-spec-cache') : undefined;
  return {
    search: { profile, as, host, seed, runs, thorough, strict, expectations },
    used: options.used === true,
    scan: options.scan === true,
    config,
    supervision: { timeout, cache, onProgress, unsaved: options.unsaved },
    reproWith: options.reproWith ?? 'node',
    fetcher: new Fetcher((name) => onProgress?.({ kind: 'fetching', name })),
  };
}

/** Reads the user's scenarios, so that a malformed one is refused before any work. Their reader is loaded only if there are some. */
export async function withExpectations<Options extends CheckOptions>(
  options: Options,
): Promise<Options & Expecting> {
  if (options.scenarios === undefined) return options;
  const { readScenarios } = await import('../properties/check/read-scenarios.js');
  return { ...options, expectations: readScenarios(options.scenarios) };
}
