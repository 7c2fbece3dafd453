import { existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { orUndefined } from '../../spec/errors.js';
import { unsavedTexts } from './unsaved.js';

/** A line of a user's file. The path is relative to the working folder, with forward slashes. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export const withSlashes = (path: string): string => path.split(sep).join('/');

export const shownPath = (path: string): string => withSlashes(relative(process.cwd(), path));

export const placeOf = (path: string, line: number): Place => ({ file: shownPath(path), line });

/** A path that cannot be taken for a package. */
export function pathTarget(path: string): string {
  const shown = shownPath(path);
  return shown.startsWith('../') || isAbsolute(shown) ? shown : `./${shown}`;
}

/** What importers call a default export is mostly the name of its file. */
export function stemOf(path: string): string {
  const stem = basename(path).replace(/\..*/, '');
  return stem === 'index' ? basename(dirname(path)) : stem;
}

export const isFile = (path: string): boolean =>
  unsavedTexts().has(resolve(path)) ||
  orUndefined(() => statSync(path, { throwIfNoEntry: false })?.isFile()) === true;

/** Whether a path is a folder or file, or lies in it. */
export const holds = (outer: string, path: string): boolean =>
  join(resolve(path), sep).startsWith(join(resolve(outer), sep));

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** A folder and all those above it, the nearest first. */
export const foldersUp = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUp(dirname(folder))];

export const findUp = (folder: string, ...names: readonly string[]): string | undefined =>
  foldersUp(folder)
    .flatMap((each) => names.map((name) => join(each, name)))
    .find((path) => existsSync(path));
