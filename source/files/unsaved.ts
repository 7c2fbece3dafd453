/** By real path: the text that an editor holds, which is read in place of the file's. The file may not exist yet. */
export type UnsavedTexts = ReadonlyMap<string, string>;

let texts: UnsavedTexts = new Map();

export const unsavedTexts = (): UnsavedTexts => texts;

/** A worker sets them before each job. */
export function setUnsavedTexts(next: UnsavedTexts = new Map()): void {
  texts = next;
}
