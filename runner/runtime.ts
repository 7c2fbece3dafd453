import * as v8 from 'node:v8';
import { CannotJudgeError } from '../spec/errors.js';

export const isNode = (): boolean => !process.versions.deno && !process.versions.bun && 'promiseHooks' in v8;

/** Deno and Bun start the command, and would then fail in a way that looks like the target's fault. */
export function requireNode(): void {
  if (isNode()) return;
  const { deno, bun } = process.versions;
  const runtime = deno ? `Deno ${deno}` : bun ? `Bun ${bun}` : 'This runtime';
  throw new CannotJudgeError(
    `${runtime} cannot run throttle-spec, whose virtual clock needs Node's hooks for promises and microtasks.\nRun it with Node 26 or later, as in: npx throttle-spec check ./throttle.ts`,
  );
}
