import { ownerOf } from '../owners/components.js';
import { readSources, type SourceFile } from '../syntax/source-file.js';
import { endOf, findNode, startOf } from '../syntax/tree.js';
import { Project } from '../uses/project.js';
import type { Candidate, EditSite } from './edit-kind.js';
import { EDIT_KINDS } from './kinds/index.js';

/** From the id of a use, which is `file:start:end`. */
export const rangeOf = (id: string): [start: number, end: number] =>
  id.split(':').slice(-2).map(Number) as [number, number];

/** The call with which a use makes its wrapper or sets its timer. A gate has none. */
export function callOf(
  sources: readonly SourceFile[],
  id: string,
): Pick<EditSite, 'file' | 'call'> | undefined {
  const [start, end] = rangeOf(id);
  for (const file of sources) {
    const call = findNode(
      file.program,
      (node) => node.type === 'CallExpression' && startOf(node) === start && endOf(node) === end,
    );
    if (call?.type === 'CallExpression' && file.owns(call)) return { file, call };
  }
  return undefined;
}

/** The edits of the file at `path` that may mend a finding, each once. Runs no code. */
export async function candidatesFor(
  path: string,
  finding: Omit<EditSite, 'file' | 'call' | 'owner'>,
): Promise<Candidate[]> {
  const found = callOf(await readSources(path), finding.use.id);
  if (!found) return [];
  const owner = ownerOf(new Project(new Map([[path, true]])), found.file, found.call.callee);
  const all = EDIT_KINDS.filter(({ rules }) => rules.includes(finding.rule)).flatMap((kind) =>
    kind.candidates({ ...finding, ...found, owner }),
  );
  return [...new Map(all.map((candidate) => [JSON.stringify(candidate.edits), candidate])).values()];
}
