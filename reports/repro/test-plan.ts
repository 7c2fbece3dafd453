import { createRequire } from 'node:module';
import { join, relative, resolve, sep } from 'node:path';
import type { Reproduction } from '../../properties/repro/reproduce.js';
import type { WitnessFacts } from '../../properties/repro/witness-facts.js';
import type { CheckResult, Finding } from '../../properties/results.js';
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

export function isInstalled({ directory }: Suite, specifier: string): boolean {
  try {
    return Boolean(createRequire(join(resolve(directory), 'test.js')).resolve(specifier));
  } catch {
    return false;
  }
}

export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);
