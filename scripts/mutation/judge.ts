import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';
import type { Adapter } from '../../adapters/adapter.js';
import { discover } from '../../adapters/discover/discover.js';
import { inVirtualTime } from '../../adapters/hosts/session.js';
import { referenceTarget } from '../../adapters/libraries/reference.js';
import type { Subject } from '../../adapters/play/subject.js';
import { checkSubject } from '../../properties/check/check.js';
import { Findings } from '../../properties/check/findings.js';
import { holdToScenarios } from '../../properties/check/scenarios.js';
import { compare } from '../../properties/compare/compare.js';
import type { BoundedOptions } from '../../properties/search/budget.js';
import { describeError } from '../../spec/errors.js';
import { PROFILES } from '../../spec/profiles/index.js';
import type { ProfileFunction } from '../../spec/profiles/profile.js';
import { SMALL_SEARCH } from './small-search.js';

// Judges copies of the reference. It is a worker, since a mutant may hang.

/** One function of one profile. */
export interface Case extends Pick<ProfileFunction, 'name' | 'kind'> {
  readonly profile: string;
}

/** A copy to judge on some cases, the likeliest to object first, or an instrumented one whose coverage is wanted. */
export interface Task {
  readonly folder: string;
  readonly cases?: readonly Case[];
}

/** For each case, the ids of the mutants whose places it reaches. */
export type Coverage = readonly (readonly [Case, readonly string[]])[];

type Make = typeof referenceTarget;
type Judge = (make: Make, each: Case) => Promise<boolean>;

const onSubject = (
  make: Make,
  { name, profile }: Case,
  objects: (subject: Subject) => boolean,
): Promise<boolean> =>
  inVirtualTime((foreignClock) =>
    objects(discover(make('reference', name, profile), { host: 'node', profile, foreignClock })),
  );

const missesScenario: Judge = (make, each) =>
  onSubject(make, each, (subject) =>
    holdToScenarios(subject, new Findings(subject), true).some(({ status }) => status !== 'pass'),
  );

const breaksRule: Judge = (make, each) =>
  onSubject(make, each, (subject) =>
    checkSubject(subject, { ...SMALL_SEARCH, profile: each.profile }).results.some(
      ({ findings }) => findings.length > 0,
    ),
  );

const differs =
  (search: BoundedOptions): Judge =>
  async (mutated, { name, kind, profile }) => {
    const adapters = [referenceTarget, mutated].map((make) => ({
      ...(make('reference', name, profile).load() as Adapter),
      ...(name === 'debounce' && { kind }),
    }));
    return !(await compare(adapters, { ...search, profile, strict: true })).ok;
  };

/** Cheapest first. */
const SMALL_JUDGES: Record<string, Judge> = {
  scenarios: missesScenario,
  'rules, small search': breaksRule,
  'comparison, small search': differs(SMALL_SEARCH),
};
/** It plays every schedule of the default `check` too, and any broken rule is a difference. */
const LAST_JUDGE: Record<string, Judge> = { 'comparison, default search': differs({}) };

/** A mutant that gets no verdict has made the reference unusable. */
function objectTo(error: unknown): boolean {
  console.error(`  ${describeError(error).split('\n')[0]}`);
  return true;
}

async function objectorTo(
  judges: Record<string, Judge>,
  make: Make,
  cases: readonly Case[],
): Promise<string | undefined> {
  for (const [judge, objects] of Object.entries(judges))
    for (const each of cases) if (await objects(make, each).catch(objectTo)) return judge;
  return undefined;
}

/** The default search takes seconds, so only the first case gets it. */
async function killerOf(make: Make, cases: readonly Case[]): Promise<string | undefined> {
  return (await objectorTo(SMALL_JUDGES, make, cases)) ?? objectorTo(LAST_JUDGE, make, cases.slice(0, 1));
}

async function coverageOf(make: Make): Promise<Coverage> {
  const { __stryker__: stryker } = globalThis as unknown as {
    __stryker__: { currentTestId?: string; mutantCoverage: { perTest: Record<string, object> } };
  };
  const coverage: [Case, string[]][] = [];
  for (const { id, functions } of PROFILES) {
    for (const { name, kind } of functions) {
      const each = { profile: id, name, kind };
      stryker.currentTestId = `${id} ${name}`;
      // If the unchanged reference drew an objection, every kill would be worthless.
      const objector = await objectorTo(SMALL_JUDGES, make, [each]);
      if (objector) throw new Error(`The unchanged ${name} of profile ${id} fails: ${objector}.`);
      coverage.push([each, Object.keys(stryker.mutantCoverage.perTest[stryker.currentTestId] ?? {})]);
    }
  }
  return coverage;
}

parentPort?.on('message', async ({ folder, cases }: Task) => {
  const copy = (await import(pathToFileURL(join(folder, 'adapters/libraries/reference.js')).href)) as {
    referenceTarget: Make;
  };
  parentPort?.postMessage(
    await (cases ? killerOf(copy.referenceTarget, cases) : coverageOf(copy.referenceTarget)),
  );
});
