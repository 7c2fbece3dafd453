import type { Node, Program } from '@babel/types';
import { placeOf } from '../../../source/files/place.js';
import { Lines, type Position } from '../../../source/syntax/lines.js';
import { parseFunction } from '../../../source/syntax/parse.js';
import { findNode, isClass, isFunction, lineOf } from '../../../source/syntax/tree.js';
import type { Place, Source } from '../../target.js';
import type { Bundle } from '../bundle.js';

export type Declaration = ReturnType<Source['declaration']>;

/** The first function or class whose head is at the position, or after it. */
function functionAt(program: Program, { line, column }: Position): Node | undefined {
  return findNode(program, (node) => {
    const body = (isFunction(node) || isClass(node)) && node.body.loc?.start;
    return body && (body.line > line || (body.line === line && body.column > column));
  });
}

/** From the function's own text, which has no types and no file around it. */
export function declarationIn(text: string, place: Place): Declaration {
  const parsed = parseFunction(text);
  return parsed && { ...parsed, place };
}

/** Finds a function's text in the bundle, and follows the source map from there. */
export function declarationOf(text: string, { code, path, files, originOf }: Bundle): Declaration {
  const offset = code.indexOf(text);
  const spot = offset < 0 ? undefined : originOf(new Lines(code).positionOf(offset));
  const program = spot && files.get(spot.path)?.program;
  const node = spot && program && functionAt(program, spot);
  if (node) return { place: placeOf(spot.path, lineOf(node)), node, program };
  return declarationIn(text, placeOf(spot?.path ?? path, spot?.line ?? 1));
}
