import { linesOf } from '../source-lines.js';

const HASHED_CHARACTERS = 100;
const BASE = 37n;
const END_OF_FILE = '\uffff';

/**
 * GitHub's `primaryLocationLineHash`, by which it follows an alert from one commit to the next. Its upload action
 * works this out too, and warns of each result that has another value. It is a polynomial, modulo 2⁶⁴, of the 100
 * characters from the start of the line without spaces and tabs, and then which line with that hash this is.
 */
export function lineHash(text: string, line: number): string | undefined {
  const lines = linesOf(text.replace(/[ \t]/g, ''));
  if (line > lines.length) return undefined;
  const whole = lines.join('\n') + END_OF_FILE;
  let offset = 0;
  const windows = lines.slice(0, line).map(({ length }) => {
    offset += length + 1;
    return whole
      .slice(offset - length - 1, offset - length - 1 + HASHED_CHARACTERS)
      .padEnd(HASHED_CHARACTERS, '\0');
  });
  const own = windows.at(-1) ?? '';
  const hash = own
    .split('')
    .reduce((sum, each) => BigInt.asUintN(64, sum * BASE + BigInt(each.charCodeAt(0))), 0n);
  return `${hash.toString(16)}:${windows.filter((each) => each === own).length}`;
}
