import type { Skipped } from '../../properties/project/results.js';

const MOST_NAMED = 3;

/** One line for each reason. Unless `isVerbose`, it names the first few files, since a build may have hundreds. */
export function skippedLines(skipped: readonly Skipped[], isVerbose: boolean): string[] {
  return [...new Set(skipped.map(({ reason }) => reason))].map((reason) => {
    const names = skipped
      .filter((each) => each.reason === reason)
      .map(({ file, name }) => (name === undefined ? file : `${file}#${name}`));
    const shown = isVerbose ? names : names.slice(0, MOST_NAMED);
    const more = names.length > shown.length ? ` and ${names.length - shown.length} more` : '';
    return `${shown.join(', ')}${more}: ${reason}.`;
  });
}
