import { readFileSync, statSync } from 'node:fs';
import { LIMITS } from '../spec/limits.js';

/** A report that was read back from JSON could name any file, and only code belongs in a page. */
const QUOTABLE = /(\.([cm]?[jt]sx?|vue|svelte|astro|g[jt]s|html?)|(^|\/)package\.json)$/;

/** The text of a file that a result names, from the working folder. Undefined if it is gone or is no code. */
export function sourceText(file: string): string | undefined {
  try {
    const stats = QUOTABLE.test(file) ? statSync(file) : undefined;
    return stats?.isFile() && stats.size <= LIMITS.sourceBytes ? readFileSync(file, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);
