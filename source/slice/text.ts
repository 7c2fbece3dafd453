import { lastAtMost } from '../syntax/lines.js';

/** Text of the original, by its offsets, or new text. */
export type Piece = string | readonly [start: number, end: number];

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly pieces: readonly Piece[];
}

export interface Rewritten {
  readonly text: string;
  /** The offset in the original for one in `text`. */
  offsetIn(offset: number): number;
}

/** An edit inside an earlier one is left out. */
export function edited(start: number, end: number, edits: readonly Edit[]): Piece[] {
  const pieces: Piece[] = [];
  let at = start;
  const isInsertion = (edit: Edit): number => Number(edit.start === edit.end);
  for (const edit of edits.toSorted(
    (a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end,
  )) {
    if (edit.start < at || edit.end > end) continue;
    pieces.push([at, edit.start], ...edit.pieces);
    at = edit.end;
  }
  return [...pieces, [at, end]];
}

export function joined(original: string, pieces: readonly Piece[]): Rewritten {
  let text = '';
  const starts: number[] = [];
  const copies: (readonly [number, number])[] = [];
  for (const piece of pieces) {
    if (typeof piece !== 'string') {
      starts.push(text.length);
      copies.push(piece);
    }
    text += typeof piece === 'string' ? piece : original.slice(...piece);
  }
  return {
    text,
    offsetIn(offset) {
      const index = lastAtMost(starts, offset);
      const [start = 0, end = 0] = copies[index] ?? [];
      return Math.max(start, Math.min(end, start + offset - (starts[index] ?? 0)));
    },
  };
}
