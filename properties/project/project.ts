import { REVISION } from '../../spec/revision.js';
import { FORMAT_VERSION } from '../results.js';
import { type HelperResult, hasFailure, type ProjectResult } from './results.js';

export function projectResult(
  paths: readonly string[],
  strict: boolean,
  outcomes: readonly HelperResult[],
): ProjectResult {
  // With no verdict at all, there is nothing that could be said to pass.
  const helpers = outcomes.some(({ check }) => check)
    ? outcomes
    : outcomes.map((helper): HelperResult => ({ ...helper, required: true }));
  const ok = !hasFailure({ helpers }) && !helpers.some(({ required }) => required);
  return { formatVersion: FORMAT_VERSION, command: 'check', revision: REVISION, paths, strict, ok, helpers };
}
