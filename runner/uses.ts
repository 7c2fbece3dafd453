import type { UseGroup } from '../properties/uses/groups.js';
import { type UseSite, type UseVerdict, unjudged } from '../properties/uses/results.js';
import type { Candidate } from './candidates.js';
import type { Supervisor } from './supervisor.js';

/** The uses in the files and folders, by helper. No code is run. */
export function useGroupsIn(
  paths: readonly string[],
  candidates: readonly Candidate[],
  supervisor: Supervisor,
): Promise<UseGroup[]> {
  const known = candidates.flatMap(({ target, name, place }) =>
    target && name !== undefined && place ? { target, name, place } : [],
  );
  return supervisor.run('readUses', paths, known);
}

/** For a group whose helper got no verdict. What is only named somewhat like a throttle is then taken for none. */
export function withoutVerdict({ helper, isDoubtful, uses }: UseGroup, { message }: Error): UseVerdict[] {
  return isDoubtful ? [] : uses.map((use) => unjudged(helper, use, message.split('\n')[0] as string));
}

export const byPlace = (
  { place: one }: Pick<UseSite, 'place'>,
  { place: other }: Pick<UseSite, 'place'>,
): number => (one.file === other.file ? one.line - other.line : one.file < other.file ? -1 : 1);
