import { createRequire } from 'node:module';
import { join, relative, resolve, sep } from 'node:path';
import type { Reproduction } from '../../properties/repro/reproduce.js';
import type { WitnessFacts } from '../../properties/repro/witness-facts.js';
import type { CheckResult, Finding } from '../../properties/results.js';
import { orUndefined } from '../../spec/errors.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import type { TestRunner } from './runners.js';

/** What all the tests of one helper share. */
export interface Suite {
  readonly result: CheckResult;
  readonly reproduction: Reproduction;
  readonly runner: TestRunner;
  /** Where they will be saved. */
  readonly directory: string;
}

/** All that one test is written from. */
export interface TestPlan extends Suite {
  readonly finding: Finding;
  readonly schedule: Schedule;
  readonly facts: WitnessFacts;
}

/** A test without its opening comment. */
export interface TestCode {
  readonly docblock?: string;
  readonly lines: readonly string[];
}

/** Thrown where plain code cannot express the witness. The test then uses the player. */
export class NeedsPlayer extends Error {}

export function needsPlayer(reason: string): never {
  throw new NeedsPlayer(reason);
}

export function relativeTo({ directory }: Suite, path: string): string {
  const steps = relative(resolve(directory), path).split(sep).join('/');
  return steps.startsWith('../') ? steps : `./${steps}`;
}

const resolved = (from: string, specifier: string): string | undefined =>
  orUndefined(() => createRequire(from).resolve(specifier));

const inTests = ({ directory }: Suite, specifier: string): string | undefined =>
  resolved(join(resolve(directory), 'test.js'), specifier);

export const canImport = (suite: Suite, specifier: string): boolean =>
  inTests(suite, specifier) !== undefined;

/** How a test names a module so that it gets the helper's copy. In a monorepo, the tests' folder may have another or none. */
export function sharedSpecifier(suite: Suite, specifier: string): string {
  const ofHelper = specifier.startsWith('.') ? undefined : resolved(suite.reproduction.path, specifier);
  if (ofHelper === undefined || ofHelper === inTests(suite, specifier)) return specifier;
  // The others have one build for `import` and one for `require`, and only the second can be located from here.
  return /^(react|vue|rxjs)$/.test(specifier)
    ? relativeTo(suite, ofHelper)
    : needsPlayer(`this folder does not have its ${specifier}`);
}

export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);
