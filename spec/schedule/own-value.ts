import { orUndefined } from '../errors.js';
import type { OwnValue } from './schedule.js';

// The value in `own.NAME=VALUE`. A string is written bare if it is a word, and otherwise as 'two%20words'.

const WORD = /^(?!(true|false)$)[A-Za-z_][\w.-]*$/;

/** `encodeURIComponent` leaves these, and a shell would not. */
const escaped = (text: string): string =>
  encodeURIComponent(text.toWellFormed()).replace(
    /[!'()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );

export const formatOwnValue = (value: OwnValue): string =>
  typeof value !== 'string' || WORD.test(value) ? `${value}` : `'${escaped(value)}'`;

/** Undefined if the text is no value. */
export function parseOwnValue(text: string): OwnValue | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  if (/^-?\d{1,9}(\.\d{1,6})?$/.test(text)) return Number(text);
  if (WORD.test(text)) return text;
  return /^'[^']*'$/.test(text) ? orUndefined(() => decodeURIComponent(text.slice(1, -1))) : undefined;
}
