import type { Node } from '@babel/types';
import { CannotJudgeError } from '../../spec/errors.js';
import { shownPath } from '../files/place.js';
import { Lines, type Position } from '../syntax/lines.js';
import type { SourceFile } from '../syntax/source-file.js';
import { lineOf, walk } from '../syntax/tree.js';
import type { ImportGraph } from './graph.js';
import { type Lift, refuseUnknownValues } from './lift.js';
import { Needs } from './needs.js';
import { write } from './write.js';

/** A file cut down to what the helper needs. */
export interface Slice {
  readonly file: SourceFile;
  readonly text: string;
  /** From a position in `text` to the one in the file. */
  restore(position: Position): Position;
}

function sliceOf(file: SourceFile, kept: ReadonlySet<Node>, lift?: Lift): Slice {
  const { text, offsetIn } = write(file, kept, lift);
  const [before, after] = [new Lines(file.text), new Lines(text)];
  return { file, text, restore: (position) => before.positionOf(offsetIn(after.offsetOf(position))) };
}

function refuseAssets(shownAs: string, graph: ImportGraph, { imports }: Needs): void {
  const site = imports.find(({ file, specifier }) => graph.imported(file, specifier) === 'asset');
  if (!site) return;
  throw new CannotJudgeError(
    `Cannot load ${shownAs}: the helper uses "${site.specifier}" (${shownPath(site.file.path)}:${lineOf(site.node)}), which is not code. Make that value a parameter of the helper, or move its use out.`,
  );
}

/** The files that matter to what `ask` asks for, by path. */
export async function slices(
  shownAs: string,
  graph: ImportGraph,
  ask: (needs: Needs) => Lift | undefined,
): Promise<Map<string, Slice>> {
  const { needs, lift } = await graph.settle(() => {
    const needs = new Needs(graph);
    const lift = ask(needs);
    needs.finish();
    return { needs, lift };
  });
  refuseAssets(shownAs, graph, needs);
  if (lift) refuseUnknownValues(shownAs, needs, lift);
  return new Map([...needs.files].map((file) => [file.path, sliceOf(file, needs.kept, lift)]));
}

/** One file with nothing left out. */
export function unsliced(file: SourceFile): Map<string, Slice> {
  const all = new Set<Node>();
  walk(file.program, (node) => all.add(node));
  return new Map([[file.path, sliceOf(file, all)]]);
}
