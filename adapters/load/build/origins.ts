import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Position } from '../../../source/syntax/lines.js';
import type { Linked } from './link.js';

/** A position in a file, by its absolute path. */
export interface Spot extends Position {
  readonly path: string;
}

/** Where a position in a bundle comes from. With `isExact`, only if a token of the source starts there. */
export type OriginOf = (position: Position, isExact?: boolean) => Spot | undefined;

export function origins(mapText: string, { outputLines }: Linked, folder: string): OriginOf {
  const base = pathToFileURL(join(folder, '/'));
  let map: SourceMap | undefined;
  return ({ line, column }, isExact) => {
    map ??= new SourceMap(JSON.parse(mapText));
    const outputLine = outputLines[line - 1] ?? -1;
    const entry = map.findEntry(outputLine, column);
    if (!('originalSource' in entry) || entry.generatedLine !== outputLine) return undefined;
    if (isExact && entry.generatedColumn !== column) return undefined;
    const url = new URL(entry.originalSource, base);
    if (url.protocol !== 'file:') return undefined;
    return { path: fileURLToPath(url), line: entry.originalLine + 1, column: entry.originalColumn };
  };
}
