import { basename } from 'node:path';
import { PAGE_FILE } from '../syntax/embedded.js';

const BUILD_FILE = /\.(min|bundle|chunk)\.\w+$/i;
/** The library's name alone, with a version or the name of a build: `jquery-3.7.1.slim.js`, but not `jquery-gallery.js`. */
const LIBRARY_FILE =
  /^(jquery|lodash|underscore|bootstrap|angular|vue|react(-dom)?|ember|swiper|echarts)([.-](v?\d+|ui|slim|core|global|runtime|browser|esm|umd|cjs|development|bundle|debug))*\.[cm]?js$/i;
const VERSION_BANNER = /^\s*(\/\*(?:(?!\*\/)[\s\S]){0,500}?|\/\/.*)\bv?\d+\.\d+\.\d+/;
const UMD = /\btypeof (define|exports)\b/;
/** What every few statements have, and no data URI, path of an icon or table of numbers does. */
const KEYWORD = /\b(?:function|return|var|let|const)\b|=>/g;

const LONG_LINE = 500;
/** The parser makes about one node of 300 bytes for each comma or statement, and a worker has 512 MB. */
const MOST_SEPARATORS = 300_000;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Most of its code, as against its data, is on long lines. */
function isMinified(text: string): boolean {
  let packed = 0;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (end - start > LONG_LINE) packed += count(text.slice(start, end), KEYWORD);
  }
  return packed >= 20 && packed > count(text, KEYWORD) / 2;
}

function isLibraryCopy(path: string, text: string): boolean {
  if (text.length < 30_000) return false;
  return LIBRARY_FILE.test(basename(path)) || (UMD.test(text) && VERSION_BANNER.test(text));
}

/** Why a search of a folder leaves a file out, in a few words. Undefined for the project's own code. */
export function whySkipped(path: string, text: string): string | undefined {
  if (PAGE_FILE.test(path)) return undefined;
  if (BUILD_FILE.test(path)) return 'named as a build';
  if (isMinified(text)) return 'minified';
  if (
    text.includes('__webpack_require__(') &&
    /\bfunction __webpack_require__\(|\bwebpack(Chunk|Jsonp)/.test(text)
  )
    return 'a webpack bundle';
  if (isLibraryCopy(path, text)) return 'a copy of a library';
  return text.length > 2 * MOST_SEPARATORS && count(text, /[,;]/g) > MOST_SEPARATORS
    ? 'too much code to parse'
    : undefined;
}
