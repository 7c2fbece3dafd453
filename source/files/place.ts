import { isAbsolute, relative, sep } from 'node:path';

/** A line of a user's file. The path is relative to the working folder, with forward slashes. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export const shownPath = (path: string): string => relative(process.cwd(), path).split(sep).join('/');

export const placeOf = (path: string, line: number): Place => ({ file: shownPath(path), line });

/** A path that cannot be taken for a package. */
export function pathTarget(path: string): string {
  const shown = shownPath(path);
  return shown.startsWith('../') || isAbsolute(shown) ? shown : `./${shown}`;
}

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);
