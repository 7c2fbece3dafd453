import type { Skipped } from '../../properties/project/results.js';
import { groupBy } from '../../spec/tables.js';
import { firstFew } from './summary.js';

const MOST_NAMED = 3;

/** One line for each reason. Unless `isVerbose`, it names the first few files, since a build may have hundreds. */
export function skippedLines(skipped: readonly Skipped[], isVerbose: boolean): string[] {
  return groupBy(skipped, ({ reason }) => reason).map((alike) => {
    const names = alike.map(({ file, name }) => (name === undefined ? file : `${file}#${name}`));
    return `${firstFew(names, isVerbose ? Infinity : MOST_NAMED)}: ${alike[0].reason}.`;
  });
}
