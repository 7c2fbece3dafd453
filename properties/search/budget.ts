import type { Cost } from '../../adapters/play/subject.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import type { Scenario } from '../../spec/profiles/profile.js';

export interface SearchOptions {
  /** Hold the target to this profile. By default its adapter names one, or the contract is found by probing. `lodash` means what lodash's docs promise; to match lodash itself, use `compare`. */
  readonly profile?: string;
  /** How the helper is called, such as `(fn, limit, seconds)`. By default that is read and probed. */
  readonly as?: string;
  /** By default the one that the code needs. */
  readonly host?: 'node' | 'browser';
  /** For the generated schedules. The default is fixed, so equal input gives an equal result. */
  readonly seed?: number;
  /** How many schedules to generate, on top of the enumerated ones. By default it may stop early, once they show nothing new. */
  readonly runs?: number;
  /** Enumerate deeper and generate more. */
  readonly thorough?: boolean;
}

export interface VerdictOptions extends SearchOptions {
  /** Let a broken SHOULD rule, or a difference in features, make `ok` false too. */
  readonly strict?: boolean;
  /** For a check: the user's own scenarios. */
  readonly expectations?: readonly Scenario[];
  /** For a check: it was found by its shape, and nobody has named it. */
  readonly isByShape?: boolean;
}

export interface Budget {
  readonly seed: number;
  readonly runs: number;
  /** Whether `runs` is only the most, since the user asked for no number and no thorough search. */
  readonly mayStopEarly: boolean;
  /** The longest enumerated schedules: of calls, with cancel and flush, and with a special condition. */
  readonly calls: number;
  readonly events: number;
  readonly conditions: number;
  /** Leaves out the long streams, the garbage collections and the match with libraries. */
  readonly isBrief?: boolean;
}

/** For the project's own tests, most of which need no deep search. It is no part of the API. */
export interface BoundedOptions extends SearchOptions {
  readonly bounds?: Partial<Budget>;
}

const DEFAULT_SEED = 1;
const STANDARD = { runs: 20_000, calls: 5, events: 4, conditions: 3 };
const THOROUGH = { runs: 200_000, calls: 7, events: 5, conditions: 4 };
const RENDERED = { runs: 3000, calls: 4, events: 3, conditions: 3 };
const COSTLY = { runs: 1000, calls: 4, events: 2, conditions: 2 };

export function requireInteger(name: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw new CannotJudgeError(`${name} must be a whole number from ${least} to ${most}.`);
}

/** For each cost of a schedule, the usual budget and the thorough one. */
const BUDGETS = {
  low: [STANDARD, THOROUGH],
  rendered: [RENDERED, STANDARD],
  high: [COSTLY, STANDARD],
} as const;

export function budgetFor(
  { seed, runs, thorough, bounds }: BoundedOptions,
  costs: readonly Cost[] = [],
): Budget {
  requireInteger('seed', seed, -(2 ** 31), 2 ** 31 - 1);
  requireInteger('runs', runs, 0, LIMITS.runs);
  const [normal, deep] =
    BUDGETS[(['high', 'rendered'] as const).find((cost) => costs.includes(cost)) ?? 'low'];
  const base = thorough ? deep : normal;
  const mayStopEarly = runs === undefined && !thorough;
  return { ...base, mayStopEarly, ...bounds, seed: seed ?? DEFAULT_SEED, runs: runs ?? base.runs };
}
