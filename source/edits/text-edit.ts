import { createHash } from 'node:crypto';
import { diff } from 'node:util';

/** Offsets into a file's decoded text. An insertion has `start === end`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Insertions at one offset keep the order in which they are given. */
export const inOrder = <Edit extends TextEdit>(edits: readonly Edit[]): Edit[] =>
  edits.toSorted((one, other) => one.start - other.start || one.end - other.end);

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let [result, done] = ['', 0];
  for (const edit of inOrder(edits)) {
    if (edit.start < done) throw new RangeError(`Two edits overlap at offset ${edit.start}.`);
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Where an offset lies after the edits. Undefined if the text there was replaced. */
export function offsetAfter(offset: number, edits: readonly TextEdit[]): number | undefined {
  if (edits.some(({ start, end }) => start <= offset && offset < end)) return undefined;
  return edits.reduce(
    (at, { start, end, text }) => (end <= offset ? at + text.length - (end - start) : at),
    offset,
  );
}

/** Tells whether a file still has the text for which edits were made. */
export const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex');

const SIGNS: Readonly<Record<number, string>> = { 1: '-', 0: ' ', [-1]: '+' };

/** The changed lines, with one line of context and without the indentation that all of them share. */
export function diffLines(before: string, after: string): string[] {
  let line = 0;
  const rows = diff(before.split(/\r?\n/), after.split(/\r?\n/)).map(([change, text]) => ({
    sign: SIGNS[change],
    text: text.replace(/^\t+/, (tabs) => '  '.repeat(tabs.length)),
    line: change === -1 ? line + 1 : ++line,
  }));
  const isShown = (index: number): boolean =>
    index >= 0 && rows.slice(Math.max(index - 1, 0), index + 2).some(({ sign }) => sign !== ' ');
  const indents = rows.flatMap(({ text }, index) => (isShown(index) && text.trim() ? text.search(/\S/) : []));
  const shared = Math.min(...indents);
  return rows.flatMap(({ sign, text, line: number }, index) =>
    isShown(index)
      ? [...(isShown(index - 1) ? [] : [`@@ line ${number}`]), `${sign} ${text.slice(shared)}`.trimEnd()]
      : [],
  );
}
