import type { HelperResult } from '../properties/project/results.js';
import type { Prepared } from './options.js';

/** Something to judge, or with a `reason`, something that cannot be. */
export interface Candidate extends Pick<HelperResult, 'target' | 'name' | 'place' | 'reason'> {
  /** The user asked for this very one. */
  readonly isNamed?: boolean;
}

export const isFolder = (_path: string): boolean => false;

export async function candidatesIn(paths: readonly string[], _prepared: Prepared): Promise<Candidate[]> {
  return [...new Set(paths)].map((target) => ({ target, isNamed: true }));
}
