import { createRequire, SourceMap, type SourceMapPayload } from 'node:module';
import { shownPath } from '../../../source/files/place.js';
import type { Position } from '../../../source/syntax/lines.js';
import { CannotJudgeError, orUndefined } from '../../../spec/errors.js';
import { esbuild } from './esbuild.js';

// Svelte 5's runes, such as `$state`, look like functions but are syntax for its compiler.

interface Compiler {
  /** From Svelte 5. */
  compileModule?(text: string, options: object): { js: { code: string; map: SourceMapPayload } };
}

export interface Compiled {
  readonly code: string;
  /** Maps a position in `code` to the one in the text that was compiled. */
  restore(position: Position): Position;
}

export const RUNE_FILE = /\.svelte(\.[jt]s)?$/;

export const hasRunes = (text: string): boolean => /(?<![.\w$])\$(state|derived|effect)\b/.test(text);

function compilerFor(path: string): Required<Compiler> {
  const compiler = orUndefined(() => createRequire(path)('svelte/compiler') as Compiler);
  if (compiler?.compileModule) return compiler as Required<Compiler>;
  throw new CannotJudgeError(
    `Cannot load ${shownPath(path)}: it uses runes, which need Svelte 5. Install it in that project: npm install svelte`,
  );
}

function restoreThrough(position: Position, map: SourceMap): Position {
  const entry = map.findEntry(position.line - 1, position.column);
  return 'originalLine' in entry ? { line: entry.originalLine + 1, column: entry.originalColumn } : position;
}

/** With the compiler of the project that the file is in. That takes no TypeScript, so types are stripped first. */
export async function compileRunes(path: string, text: string, isTypeScript: boolean): Promise<Compiled> {
  const { compileModule } = compilerFor(path);
  const stripped = isTypeScript
    ? await esbuild().transform(text, { loader: 'ts', sourcemap: true })
    : undefined;
  const { code, map } = compileModule(stripped?.code ?? text, {
    filename: path,
    generate: 'client',
    dev: false,
  }).js;
  const maps = [map, ...(stripped ? [JSON.parse(stripped.map)] : [])].map((each) => new SourceMap(each));
  return { code, restore: (position) => maps.reduce(restoreThrough, position) };
}
