import type { Node } from '@babel/types';
import { groupBy } from '../../spec/tables.js';
import type { SourceFile } from '../syntax/source-file.js';
import { contains, isClass, isFunction } from '../syntax/tree.js';
import type { Origins } from '../uses/origins.js';
import { type OwnerNode, ownerOf } from './components.js';
import { importsOf } from './imports.js';
import { inputsOf } from './inputs.js';
import { markedCode, type UseMark } from './marks.js';
import { membersOf } from './members.js';
import type { Owner } from './owner.js';
import { isPlacedOnce } from './placements.js';
import { reactCompilerFor } from './react-compiler.js';

/** Whether the wrapper or handle may outlive one instance. Only then is the project searched for placements. */
function mayBeShared(
  file: SourceFile,
  owner: OwnerNode,
  { nodes: [node], holder, isDecorator }: UseMark,
): boolean {
  if (!node || owner.kind === 'module' || owner.kind === 'svelte') return false;
  const isWholeFile = owner.node.type === 'Program';
  const isInModule = file.scopes.lookUp(holder, node)?.scope === file.program;
  const isPerInstance =
    file.scopes.around(node, (outer) => isFunction(outer) || isClass(outer)) !== undefined;
  return isDecorator || !contains(owner.node, node) || !isPerInstance || (isInModule && !isWholeFile);
}

/** The owners of the uses of one file. */
export function ownersIn(origins: Origins, file: SourceFile, uses: readonly UseMark[]): Owner[] {
  if (uses.length === 0) return [];
  const { project } = origins;
  // The compilers of Vue and Svelte take the whole file. Of any other, only the scripts are run.
  const text = /\.(vue|svelte)$/i.test(file.path) ? project.textAt(file.path) : file.text;
  const imports = importsOf(origins, file);
  const holders = uses.map(({ holder }) => holder);
  const owned = uses.map((use) => ({ use, owner: ownerOf(project, file, use.nodes[0] as Node) }));
  return groupBy(owned, ({ owner }) => owner.node).map((group) => {
    const [{ owner }] = group;
    const inputs = inputsOf(file, owner);
    const members = membersOf(project, file, owner, holders);
    return {
      kind: owner.kind,
      path: file.path,
      name: owner.name,
      isHook: owner.isHook,
      code: markedCode(file, text, owner, uses, inputs, members.elements),
      language: file.language,
      isModule: file.isModule,
      marked: uses.map(({ nodes, opensOn, ...marked }) => marked),
      judged: group.map(({ use }) => use.id),
      inputs,
      members,
      imports,
      mayHaveSiblings:
        group.some(({ use }) => mayBeShared(file, owner, use)) &&
        !isPlacedOnce(project, file.path, owner.name),
      reactCompiler: owner.kind === 'react' ? reactCompilerFor(project, file.path) : undefined,
    };
  });
}
