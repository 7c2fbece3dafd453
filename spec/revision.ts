/** Of the search. It goes up with each release that looks for more, and reports and recordings store it. */
export const REVISION = 4;

/** Something that an earlier release could not see, and that therefore never fails what that release stored. */
export interface Since {
  /** The first revision that sees it. Absent if all do. */
  readonly since?: number;
}

export const isSeenBy = (revision: number, { since = 1 }: Since): boolean => since <= revision;

/** For a result that needs all of the parts: the latest `since` among them. */
export function sinceAll(...parts: readonly Since[]): Since {
  const since = Math.max(...parts.map((part) => part.since ?? 1));
  return since > 1 ? { since } : {};
}
