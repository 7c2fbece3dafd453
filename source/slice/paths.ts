import type { Node } from '@babel/types';
import { getOrSet } from '../../spec/tables.js';
import type { Binding } from '../syntax/scopes.js';
import type { SourceFile } from '../syntax/source-file.js';
import { ANY } from '../syntax/tree.js';

/** The value must exist, but nothing in it is asked for. */
export const SHELL = '<shell>';
/** All of a function's code, but none of the members that are put on it. */
export const CALLED = '<called>';
/** What a function returns. */
export const RESULT = '<result>';

/** The members that are read or written, outermost first. Empty for the whole value. */
export type Path = readonly string[];

/** A variable, the exports of a file, the `this` of a function, or the global object. */
export type StateRoot = Binding | SourceFile | Node | 'global';

/** A piece of state. */
export interface Ref {
  readonly file: SourceFile;
  readonly root: StateRoot;
  readonly path: Path;
}

export const isBinding = (root: StateRoot): root is Binding => root !== 'global' && 'ids' in root;

/** `node = node.next` would lengthen a path for ever. A shorter path keeps more code, so it is safe to cut one. */
export const bounded = (path: Path): Path => path.slice(0, 6);

export function overlaps(written: Path, read: Path): boolean {
  return written.every((key, index) => {
    const other = read[index];
    if (other === SHELL || other === CALLED || other === RESULT) return false;
    return other === undefined || key === other || key === ANY || other === ANY;
  });
}

/** Remembers pairs of a thing and a path. */
export class Seen<T> {
  private readonly paths = new Map<T, Set<string>>();

  /** True the first time. */
  add(thing: T, path: Path): boolean {
    const known = getOrSet(this.paths, thing, () => new Set());
    return known.size < known.add(path.join('\0')).size;
  }
}
