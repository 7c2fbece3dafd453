import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Adapter } from '../../adapters/adapter.js';
import { referenceTarget } from '../../adapters/libraries/reference.js';
import { check } from '../../properties/check/check.js';
import { Findings } from '../../properties/check/findings.js';
import { holdToScenarios } from '../../properties/check/scenarios.js';
import { compare } from '../../properties/compare/compare.js';
import { withSubject } from '../../properties/with-subject.js';
import { describeError } from '../../spec/errors.js';
import { PROFILES } from '../../spec/profiles/index.js';
import type { ProfileFunction } from '../../spec/profiles/profile.js';

// Stryker's test command. It runs in a copy whose reference is mutated, and is given the original's folder.

interface Case {
  readonly profile: string;
  readonly promised: ProfileFunction;
}

const original = (await import(
  pathToFileURL(resolve(process.argv[2] ?? '', 'adapters/libraries/reference.js')).href
)) as {
  referenceTarget: typeof referenceTarget;
};

const CASES: readonly Case[] = PROFILES.flatMap(({ id, functions }) =>
  functions.map((promised) => ({ profile: id, promised })),
);

async function missedScenarios({ profile, promised }: Case): Promise<string[]> {
  const results = await withSubject(`reference#${promised.name}`, { profile }, (subject) =>
    holdToScenarios(subject, new Findings(subject), true),
  );
  return results.filter(({ status }) => status !== 'pass').map(({ title }) => title);
}

async function brokenRules({ profile, promised }: Case): Promise<string[]> {
  const { results } = await check(`reference#${promised.name}`, { profile });
  return results.filter(({ findings }) => findings.length > 0).map(({ rule }) => rule);
}

async function differencesIn({ profile, promised: { name, kind } }: Case): Promise<string[]> {
  const adapters = [original.referenceTarget, referenceTarget].map((make) => ({
    ...(make('reference', name, profile).load() as Adapter),
    ...(name === 'debounce' && { kind }),
  }));
  const { divergences, features } = await compare(adapters, { profile });
  return [...divergences.map(({ cause }) => cause), ...features.map(({ feature }) => feature)];
}

// A mutant is put down to the first of these that objects.
const JUDGES = { scenarios: missedScenarios, rules: brokenRules, comparison: differencesIn };

for (const [judge, objections] of Object.entries(JUDGES)) {
  for (const each of CASES) {
    const found = await objections(each).catch((error: unknown) => [describeError(error)]);
    if (found.length === 0) continue;
    console.log(`${judge} ${each.profile}: ${found.join(', ')}`);
    process.exit(1);
  }
}
