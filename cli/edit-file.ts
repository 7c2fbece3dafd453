import { accessSync, constants, readFileSync } from 'node:fs';
import { applyEdits, CannotJudgeError, describeError, digestOf, type TextEdit } from '../runner/edits.js';
import { writeAtomically } from './output.js';

type Encoder = (text: string) => Buffer;

const utf16: Encoder = (text) => Buffer.from(text, 'utf16le');

const ENCODINGS: readonly (readonly [decode: (bytes: Buffer) => string, encode: Encoder])[] = [
  [(bytes) => bytes.toString('utf8'), (text) => Buffer.from(text, 'utf8')],
  [(bytes) => bytes.toString('utf16le'), utf16],
  [
    (bytes) => (bytes.length % 2 === 0 ? Buffer.from(bytes).swap16().toString('utf16le') : ''),
    (text) => utf16(text).swap16(),
  ],
];

const BYTE_ORDER_MARK = /^\uFEFF/;

/** The edited file, in the encoding in which its bytes give the text that the edits were made for. */
function editedBytes(bytes: Buffer, digest: string, edits: readonly TextEdit[]): Buffer | string {
  for (const [decode, encode] of ENCODINGS) {
    const whole = decode(bytes);
    const text = whole.replace(BYTE_ORDER_MARK, '');
    if (digestOf(text) !== digest) continue;
    // Bytes that are not valid, as an é in Latin-1 is not, were read as U+FFFD, and would be written as that.
    if (!encode(whole).equals(bytes))
      return 'it is neither UTF-8 nor UTF-16. Save it as UTF-8, or edit it by hand.';
    return encode(whole.slice(0, whole.length - text.length) + applyEdits(text, edits));
  }
  return 'it has changed since it was read. Run the command again.';
}

/** Writes all of the edits or none. Gives the reason if it is none. */
export function editFile(path: string, digest: string, edits: readonly TextEdit[]): string | undefined {
  try {
    // The new file takes the old one's place by a rename, which a read-only file would not stop.
    accessSync(path, constants.W_OK);
    const edited = editedBytes(readFileSync(path), digest, edits);
    if (typeof edited === 'string') return edited;
    writeAtomically(path, edited);
    return undefined;
  } catch (error) {
    const problem =
      error instanceof CannotJudgeError ? error.message.replace(/\. Choose.*/, '') : describeError(error);
    return `${problem}. Make it writable, or edit it by hand.`;
  }
}
