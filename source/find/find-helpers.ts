import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { CannotJudgeError } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import type { Since } from '../../spec/revision.js';
import { FileMemo } from '../files/file-memo.js';
import { type Place, pathTarget, placeOf, shownPath } from '../files/place.js';
import { projectFiles } from '../files/project-files.js';
import { readText } from '../files/read-text.js';
import { whySkipped } from '../files/skipped.js';
import { readSources, syntaxProblem } from '../syntax/source-file.js';
import { lineOf } from '../syntax/tree.js';
import { addressOf } from './address.js';
import { type Definition, definitionsIn } from './definitions.js';
import { limitersAmong, mayHoldLimiter } from './limiters.js';
import { helpersAmong, isWrappingHelper, MENTION, namesakeAmong } from './recognise.js';
import { wasSkippedInRevision2 } from './revision-2.js';
import { mayHoldShape, shapedAmong } from './shape.js';

export interface FoundHelper extends Since {
  /** As `resolveTarget` takes it. */
  readonly target: string;
  /** What follows the `#`: `debounce`, `Lib.debounce`, or `debounce~1` for the first of several. */
  readonly name: string;
  readonly place: Place;
  /** Its name says nothing, or only that it may be a rate limiter, so it is a helper only if probing shows that it limits calls. */
  readonly isByShape?: true;
}

/** A file that may hold a helper, and cannot be read or parsed. */
export interface Unreadable {
  readonly place: Place;
  readonly reason: string;
}

/** A file that mentions a helper, and is not taken for the project's own code. */
export interface SkippedFile extends Unreadable {
  readonly isSkipped: true;
}

export type Found = FoundHelper | Unreadable | SkippedFile;

const skipped = (path: string, reason: string): SkippedFile => ({
  place: placeOf(path, 1),
  reason,
  isSkipped: true,
});

const TOO_LARGE = `larger than ${LIMITS.sourceBytes / 2 ** 20} MB`;
const isTooLarge = (path: string): boolean =>
  (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > LIMITS.sourceBytes;

async function helpersIn(
  path: string,
  text: string,
  isNamed: boolean,
  byShape: boolean,
): Promise<FoundHelper[]> {
  const definitions = (
    await readSources(path, /throttl|debounc|setTimeout|Date\b|limit|bucket/i, text)
  ).flatMap(definitionsIn);
  const byName = helpersAmong(definitions);
  const named = byName.length > 0 ? byName : namesakeAmong(definitions);
  const shaped = byShape && mayHoldShape(text) ? shapedAmong(definitions, named) : [];
  const limiters = byShape ? limitersAmong(definitions, [...named, ...shaped]) : [];
  const isNew = (helper: Definition): boolean =>
    shaped.includes(helper) ||
    (byName.includes(helper) && !isWrappingHelper(helper)) ||
    (!isNamed && wasSkippedInRevision2(path, text));
  return definitions
    .filter((each) => [named, shaped, limiters].some((list) => list.includes(each)))
    .map((helper) => {
      const name = addressOf(definitions, helper);
      return {
        target: `${pathTarget(path)}#${name}`,
        name,
        place: placeOf(path, lineOf(helper.node)),
        ...(shaped.includes(helper) && { isByShape: true }),
        ...(isNew(helper) && { since: 3 }),
        ...(limiters.includes(helper) && { isByShape: true, since: 4 }),
      };
    });
}

/** `whySetAside` is given for a file that is only to be listed. */
async function search(
  path: string,
  isNamed: boolean,
  byShape: boolean,
  whySetAside?: string,
): Promise<Found[]> {
  let text: string;
  try {
    text = readText(path, LIMITS.sourceBytes, shownPath(path));
  } catch (error) {
    const { message } = error as CannotJudgeError;
    if (whySetAside) return [];
    return [
      isNamed || !isTooLarge(path) ? { place: placeOf(path, 1), reason: message } : skipped(path, TOO_LARGE),
    ];
  }
  const isMentioned = [text, basename(path), basename(dirname(path))].some((each) => MENTION.test(each));
  if (!isMentioned && !(byShape && (mayHoldLimiter(text) || mayHoldShape(text)))) return [];
  const reason = whySetAside ?? (isNamed ? undefined : whySkipped(path, text));
  if (reason) return isMentioned ? [skipped(path, reason)] : [];
  try {
    return await helpersIn(path, text, isNamed, byShape);
  } catch (error) {
    const { problem, line } = syntaxProblem(error);
    return isMentioned ? [{ place: placeOf(path, line), reason: `Cannot parse it: ${problem}.` }] : [];
  }
}

const searched = new FileMemo<Promise<Found[]>>();

const searchOnce: typeof search = (path, ...how) =>
  searched.get(path, how.join(), () => search(path, ...how));

/**
 * Every throttle and debounce that the files and folders define, in the order of their paths, and with `byShape` the
 * functions of other names that may be one. Runs no code.
 */
export async function findHelpers(paths: readonly string[], byShape = false): Promise<Found[]> {
  const { files, setAside, unreadable } = projectFiles(paths);
  const found: Found[] = [];
  for (const [path, isNamed] of files) found.push(...(await searchOnce(path, isNamed, byShape)));
  for (const [path, why] of setAside) found.push(...(await searchOnce(path, false, false, why)));
  return [...found, ...unreadable.map(({ path, reason }) => ({ place: placeOf(path, 1), reason }))];
}
