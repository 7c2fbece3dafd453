import { basename } from 'node:path';
import { PAGE_FILE } from '../syntax/embedded.js';

/** Whether revision 2 left a file out of a search. A baseline that it wrote excuses the helpers there. */
export function wasSkippedInRevision2(path: string, text: string): boolean {
  const name = basename(path);
  if (/[-_](cy|stories|bench|min|bundle|chunk)\.\w+$/i.test(name) || Buffer.byteLength(text) > 5 * 2 ** 20)
    return true;
  if (PAGE_FILE.test(path)) return false;
  const isLibrary =
    /^(jquery|lodash|underscore|bootstrap|angular|vue|react|ember|swiper|echarts)\b/i.test(name) ||
    /^\s*\/\*[!*][^/]{0,300}\bv?\d+\.\d+\.\d+/.test(text);
  return (
    (text.length > 1000 && text.length / text.split('\n').length > 300) ||
    text.includes('__webpack_require__(') ||
    (text.length > 30_000 && isLibrary)
  );
}
