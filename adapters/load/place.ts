import { isAbsolute, relative, sep } from 'node:path';
import type { Place } from '../target.js';

export const shownPath = (path: string): string => relative(process.cwd(), path).split(sep).join('/');

export const placeOf = (path: string, line: number): Place => ({ file: shownPath(path), line });

/** A path that cannot be taken for a package. */
export function pathTarget(path: string): string {
  const shown = shownPath(path);
  return shown.startsWith('../') || isAbsolute(shown) ? shown : `./${shown}`;
}

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);
