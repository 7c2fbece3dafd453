import type { Subject } from '../adapters/play/subject.js';
import type { Place } from '../adapters/target.js';

/** Runs `work`, and gives for each user's file the lines of its helper that never ran. */
export function withUnreachedLines<T>(
  subjects: readonly (Subject | undefined)[],
  work: () => T,
): [T, (Place[] | undefined)[]] {
  const stops = subjects.map((subject) => {
    const { source, version } = subject?.found.target ?? {};
    return version === undefined ? source?.cover() : undefined;
  });
  let result: T;
  let lines: (Place[] | undefined)[];
  try {
    result = work();
  } finally {
    lines = stops.map((stop) => stop?.());
  }
  return [result, lines];
}
