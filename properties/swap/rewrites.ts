import { dirname, relative, resolve } from 'node:path';
import { splitExport } from '../../adapters/load/resolve-target.js';
import { callOf } from '../../source/edits/candidates.js';
import { type Move, moveEdits, whyNotMoved } from '../../source/edits/move-helper.js';
import { applyEdits, digestOf, type TextEdit } from '../../source/edits/text-edit.js';
import { isFile, type Place, withSlashes } from '../../source/files/place.js';
import { readText } from '../../source/files/read-text.js';
import { findHelpers } from '../../source/find/find-helpers.js';
import { readSources, type SourceFile } from '../../source/syntax/source-file.js';
import { LIMITS } from '../../spec/limits.js';
import type { Use } from '../../spec/uses/use.js';
import { readUses } from '../uses/groups.js';
import { type Swap, type SwappedUse, shortText, swapped } from './results.js';

// The edits of `compare --in --fix`.

/** The edits of one file, for the uses at `places`. */
export interface Rewrite {
  readonly file: string;
  readonly digest: string;
  readonly edits: readonly TextEdit[];
  readonly places: readonly Place[];
}

/** A use that stays the same, and must be moved by hand all the same. */
export interface LeftUse {
  readonly place: Place;
  readonly reason: string;
}

interface SameUse extends SwappedUse {
  /** The new helper, as a target. */
  readonly to: string;
}

/** A package without its version, or a file by its path from the importer, with an extension as the importer writes them. */
function specifierFor(location: string, importer: SourceFile): string {
  if (!location.startsWith('.') && !isFile(location)) return location.replace(/(?<=.)@[^/]+/, '');
  const path = withSlashes(relative(dirname(importer.path), resolve(location))).replace(/^(?!\.\.?\/)/, './');
  if (!/\.tsx?$/.test(path)) return path;
  const [, extension] = /\bfrom ["']\.[^"']*\.([jt]s)x?["']/.exec(importer.text) ?? [];
  return extension === 'ts' ? path : path.replace(/\.tsx?$/, extension ? '.js' : '');
}

async function rewriteFile(
  name: string,
  same: readonly SameUse[],
  uses: readonly Use[],
): Promise<(Rewrite | LeftUse)[]> {
  const path = resolve(name);
  const text = readText(path, LIMITS.sourceBytes);
  const sources = await readSources(path, /\S/, text);
  const left: LeftUse[] = [];
  const moves: (Move & { place: Place })[] = [];
  const unclaimed = new Set(uses);
  let file: SourceFile | undefined;
  for (const { place, call: shownCall, replacement = '', notes = [], to } of same) {
    const use = unclaimed
      .values()
      .find((each) => each.line === place.line && swapped(each).call === shownCall);
    const found = use && unclaimed.delete(use) ? callOf(sources, use.id) : undefined;
    // The scripts of a page have no imports in common, so one of them is rewritten at a time.
    file ??= found?.file;
    const call = found?.file === file ? found?.call : undefined;
    if (!use || !file || !call) {
      left.push({ place, reason: 'it is no plain call' });
      continue;
    }
    const [location, member = 'default'] = splitExport(to);
    const shown = (use.args ?? []).map((each) =>
      each.kind === 'constant' || each.kind === 'object' ? each.text : shortText(each.text),
    );
    const move = { call, shown, replacement, specifier: specifierFor(location, file), member, place };
    const reason = notes.some((note) => note.startsWith('Call '))
      ? "the wrapper's methods have other names"
      : whyNotMoved(file, move);
    if (reason) left.push({ place, reason });
    else moves.push(move);
  }
  if (!file || moves.length === 0) return left;
  const edits = moveEdits(file, moves);
  const parses = await readSources(path, /\S/, applyEdits(text, edits)).then(
    () => true,
    () => false,
  );
  const places = moves.map(({ place }) => place);
  return parses
    ? [...left, { file: name, digest: digestOf(text), edits, places }]
    : [...left, ...places.map((place) => ({ place, reason: 'the rewritten file would not parse' }))];
}

/** For each use that stays the same: the edits that move it to the new helper, or why there are none. Runs no code. */
export async function swapRewrites({ folder, groups }: Swap): Promise<(Rewrite | LeftUse)[]> {
  const helpers = (await findHelpers([folder])).filter((each) => 'target' in each);
  const uses = Map.groupBy(
    (await readUses([folder], helpers)).flatMap((group) => group.uses),
    ({ file }) => file,
  );
  const same = groups.flatMap(({ outcome, to, uses: own }) =>
    outcome === 'same' ? own.map((use) => ({ ...use, to })) : [],
  );
  const outcomes: (Rewrite | LeftUse)[] = [];
  for (const [file, own] of Map.groupBy(same, ({ place }) => place.file))
    outcomes.push(...(await rewriteFile(file, own, uses.get(file) ?? [])));
  return outcomes;
}
