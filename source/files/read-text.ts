import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { CannotJudgeError, describeError } from '../../spec/errors.js';
import { FileMemo } from './file-memo.js';
import { unsavedTexts } from './unsaved.js';

function encodingOf([first, second]: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero byte beside an ASCII first character.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

const texts = new FileMemo<string>();

/** The one place that reads users' files: UTF-8 or UTF-16, with or without a byte-order mark. */
export function readText(path: string, maxBytes: number, shownAs = path): string {
  const unsaved = unsavedTexts().size > 0 ? unsavedTexts().get(resolve(path)) : undefined;
  return unsaved ?? texts.get(path, `${maxBytes}`, () => readFile(path, maxBytes, shownAs));
}

function readFile(path: string, maxBytes: number, shownAs: string): string {
  let bytes: Buffer;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new CannotJudgeError(`${shownAs} is not a file.`);
    if (stats.size > maxBytes) {
      throw new CannotJudgeError(
        `${shownAs} is larger than the limit of ${maxBytes / 1024 / 1024} MB. Check that it is the right file.`,
      );
    }
    bytes = readFileSync(path);
  } catch (error) {
    if (error instanceof CannotJudgeError) throw error;
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new CannotJudgeError(
      isMissing
        ? `There is no file ${shownAs}. Check the path.`
        : `Cannot read ${shownAs}: ${describeError(error)}`,
    );
  }
  const encoding = encodingOf(bytes);
  // Not every build of Node can decode big-endian text.
  if (encoding === 'utf-16be') bytes.subarray(0, bytes.length - (bytes.length % 2)).swap16();
  return new TextDecoder(encoding === 'utf-8' ? encoding : 'utf-16le').decode(bytes);
}
