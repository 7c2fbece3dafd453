/** Lines count from 1 and columns from 0, as in Babel and esbuild. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The index of the last entry of a rising list that is at most `value`. */
export function lastAtMost(list: readonly number[], value: number): number {
  let low = 0;
  for (let high = list.length - 1; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    if ((list[middle] as number) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Converts between offsets and positions in one text. */
export class Lines {
  private readonly starts = [0];

  constructor(text: string) {
    for (const match of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g))
      this.starts.push(match.index + match[0].length);
  }

  positionOf(offset: number): Position {
    const index = lastAtMost(this.starts, offset);
    return { line: index + 1, column: offset - (this.starts[index] as number) };
  }

  offsetOf({ line, column }: Position): number {
    return (this.starts[line - 1] ?? 0) + column;
  }
}
