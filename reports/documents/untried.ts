import type { TargetInfo } from '../../properties/results.js';
import { groupBy } from '../../spec/tables.js';
import { firstFew, listed } from './summary.js';

const MOST = 6;

const some = (names: readonly string[]): string =>
  names.length > MOST ? firstFew(names, MOST) : listed(names);

/** `3, 7-9` */
function ranges(lines: readonly number[]): string[] {
  const starts = lines.filter((line) => !lines.includes(line - 1));
  return starts.map((start) => {
    let end = start;
    while (lines.includes(end + 1)) end++;
    return end === start ? `${start}` : `${start}-${end}`;
  });
}

/** What the search left out. Empty if nothing. */
export function untriedSentence({ untried }: TargetInfo): string {
  const { parameters = [], options = [], methods = [], lines = [] } = untried ?? {};
  const named = (noun: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${noun}${names.length > 1 ? 's' : ''} ${some(names)}`] : [];
  const parts = [
    ...named('parameter', parameters),
    ...named('option', options),
    ...named(
      'method',
      methods.filter((name) => !name.startsWith('[')),
    ),
    ...named(
      'returned function',
      methods.filter((name) => name.startsWith('[')),
    ),
    ...groupBy(lines, ({ file }) => file).map(
      (places) => `${places[0].file}:${ranges(places.map(({ line }) => line)).join(',')}, which never ran`,
    ),
  ];
  return parts.length > 0 ? `${parts.join('; ')}.` : '';
}
