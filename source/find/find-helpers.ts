import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { CannotJudgeError } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import type { Since } from '../../spec/revision.js';
import { type Place, pathTarget, placeOf, shownPath } from '../files/place.js';
import { projectFiles } from '../files/project-files.js';
import { readText } from '../files/read-text.js';
import { PAGE_FILE } from '../syntax/embedded.js';
import { readSources, syntaxProblem } from '../syntax/source-file.js';
import { lineOf } from '../syntax/tree.js';
import { addressOf } from './address.js';
import { definitionsIn } from './definitions.js';
import { helpersAmong, isWrappingHelper, MENTION, namesakeAmong } from './recognise.js';

export interface FoundHelper extends Since {
  /** As `resolveTarget` takes it. */
  readonly target: string;
  /** What follows the `#`: `debounce`, `Lib.debounce`, or `debounce~1` for the first of several. */
  readonly name: string;
  readonly place: Place;
}

/** A file that may hold a helper, and cannot be read or parsed. */
export interface Unreadable {
  readonly place: Place;
  readonly reason: string;
}

const LIBRARY_FILE = /^(jquery|lodash|underscore|bootstrap|angular|vue|react|ember|swiper|echarts)\b/i;

/** Minified or bundled code, or a copy of a library. */
function isOthersWork(path: string, text: string): boolean {
  if (PAGE_FILE.test(path)) return false;
  if (text.length > 1000 && text.length / text.split('\n').length > 300) return true;
  if (text.includes('__webpack_require__(')) return true;
  return (
    text.length > 30_000 &&
    (LIBRARY_FILE.test(basename(path)) || /^\s*\/\*[!*][^/]{0,300}\bv?\d+\.\d+\.\d+/.test(text))
  );
}

async function helpersIn(path: string, isNamed: boolean): Promise<(FoundHelper | Unreadable)[]> {
  try {
    if (!isNamed && statSync(path).size > LIMITS.sourceBytes) return [];
    const text = readText(path, LIMITS.sourceBytes, shownPath(path));
    if (![text, basename(path), basename(dirname(path))].some((each) => MENTION.test(each))) return [];
    if (!isNamed && isOthersWork(path, text)) return [];
    const definitions = (await readSources(path, MENTION, text)).flatMap(definitionsIn);
    const named = helpersAmong(definitions);
    return (named.length > 0 ? named : namesakeAmong(definitions)).map((helper) => {
      const name = addressOf(definitions, helper);
      const since = named.length > 0 && !isWrappingHelper(helper) ? { since: 3 } : {};
      return {
        ...since,
        target: `${pathTarget(path)}#${name}`,
        name,
        place: placeOf(path, lineOf(helper.node)),
      };
    });
  } catch (error) {
    if (error instanceof CannotJudgeError) return [{ place: placeOf(path, 1), reason: error.message }];
    const { problem, line } = syntaxProblem(error);
    return [{ place: placeOf(path, line), reason: `Cannot parse it: ${problem}.` }];
  }
}

/** Every throttle and debounce that the files and folders define, in the order of their paths. Runs no code. */
export async function findHelpers(paths: readonly string[]): Promise<(FoundHelper | Unreadable)[]> {
  const { files, unreadable } = projectFiles(paths);
  const found: (FoundHelper | Unreadable)[] = [];
  for (const [path, isNamed] of files) found.push(...(await helpersIn(path, isNamed)));
  return [...found, ...unreadable.map(({ path, reason }) => ({ place: placeOf(path, 1), reason }))];
}
