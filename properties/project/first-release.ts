import { isDeepStrictEqual } from 'node:util';
import type { NamedTrace } from '../results.js';

/** Up to this many releases are tried in order, which also finds a change that was undone and made again. */
const TRIED_IN_ORDER = 12;

/**
 * The first of the releases that shows something, and the last before it that does not. The first release is
 * known not to, and the last to. `shows` gives undefined for one that cannot be judged, which is passed over.
 */
export async function firstShowing(
  releases: readonly string[],
  shows: (release: string) => Promise<boolean | undefined>,
): Promise<{ firstRelease: string; lastWithout: string }> {
  let open = [...releases];
  while (open.length > 2) {
    const index = open.length - 2 > TRIED_IN_ORDER ? open.length >> 1 : 1;
    const verdict = await shows(open[index] as string);
    if (verdict === undefined) open.splice(index, 1);
    else open = verdict ? open.slice(0, index + 1) : open.slice(index);
  }
  return { firstRelease: open[1] as string, lastWithout: open[0] as string };
}

const runsOf = ({ invocations }: NamedTrace): unknown => invocations.map(({ at, call }) => [at, call]);

/** Each single fact of a trace, by its path. */
function factsOf(value: unknown, path = ''): [string, unknown][] {
  if (typeof value !== 'object' || value === null) return [[path, value]];
  return Object.entries(value).flatMap(([key, inner]) =>
    path === '' && key === 'target' ? [] : factsOf(inner, `${path}/${key}`),
  );
}

/**
 * Tells whether a third trace of the same schedule does what `after` does where it parts from `before`.
 * Undefined if those two do not part.
 */
export function likeAfter(
  before: NamedTrace,
  after: NamedTrace,
): ((trace: NamedTrace) => boolean) | undefined {
  if (!isDeepStrictEqual(runsOf(before), runsOf(after)))
    return (trace) => isDeepStrictEqual(runsOf(trace), runsOf(after));
  const [old, now] = [new Map(factsOf(before)), new Map(factsOf(after))];
  const changed = [...old.keys(), ...now.keys()].filter((path) => old.get(path) !== now.get(path));
  if (changed.length === 0) return undefined;
  return (trace) => {
    const facts = new Map(factsOf(trace));
    return changed.every((path) => facts.get(path) === now.get(path));
  };
}
