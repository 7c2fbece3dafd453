import type { Node } from '@babel/types';
import { moduleExports, starsOf } from '../syntax/exports.js';
import { callOf, type Provenance, provenanceOf } from '../syntax/provenance.js';
import { ownerOfThis } from '../syntax/receiver.js';
import type { Binding, Reference } from '../syntax/scopes.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  ANY,
  calledAtOnce,
  GLOBAL_OBJECT,
  isCast,
  isFunction,
  isTypeOnly,
  keyOf,
  unwrap,
} from '../syntax/tree.js';
import { type ImportGraph, isSourceFile } from './graph.js';
import { type Path, type Ref, SHELL } from './paths.js';

// Each function here gives the places that a value comes from.

export const bindingSteps = (file: SourceFile, { ids }: Binding, path: Path): Provenance[] =>
  ids.map((id) => provenanceOf(file, id, path));

/** The state that a name stands for. CommonJS's `exports` and `module.exports` are the file's exports. */
export function refOfName(file: SourceFile, node: Reference, path: Path): Ref | undefined {
  const root = file.scopes.bindingOf(node);
  if (root) return { file, root, path };
  if (node.name === 'undefined' || node.name === 'arguments') return undefined;
  if (node.name === 'exports') return { file, root: file, path };
  if (node.name === 'module')
    return path[0] === 'exports' ? { file, root: file, path: path.slice(1) } : undefined;
  return globalRef(file, [node.name, ...path]);
}

export function globalRef(file: SourceFile, path: Path): Ref {
  return GLOBAL_OBJECT.test(path[0] ?? '') ? globalRef(file, path.slice(1)) : { file, root: 'global', path };
}

/** What `this` stands for: the receiver that a function is called at once with, the global object, or its owner's `this`. */
export function meaningOfThis(file: SourceFile, node: Node, path: Path): Node | Ref {
  const owner = ownerOfThis(file, node);
  const call = callOf(file, owner);
  const isGlobal = call !== undefined || owner.type === 'Program';
  return (
    (call && calledAtOnce(call)?.receiver) ?? (isGlobal ? globalRef(file, path) : { file, root: owner, path })
  );
}

/** An `import` sees CommonJS's exports as the default one too. */
export function refsOfModule(file: SourceFile, path: Path): Ref[] {
  const paths = !file.isModule && path[0] === 'default' ? [path, path.slice(1)] : [path];
  return paths.map((each) => ({ file, root: file, path: each }));
}

/** What a module exports, as far as the project's own modules show. */
export function exportNames(graph: ImportGraph, file: SourceFile, seen = new Set([file])): string[] {
  const passedOn = starsOf(file).flatMap(({ specifier }) => {
    const other = graph.imported(file, specifier);
    return isSourceFile(other) && !seen.has(other) ? exportNames(graph, other, seen.add(other)) : [];
  });
  return [
    ...new Set([
      ...moduleExports(file).map(({ name }) => name),
      ...passedOn.filter((name) => name !== 'default'),
    ]),
  ];
}

export function exportSteps(graph: ImportGraph, file: SourceFile, path: Path): Provenance[] {
  const [name = ANY, ...rest] = path;
  const assigned = file.program.body.find((statement) => statement.type === 'TSExportAssignment');
  if (assigned) return [{ via: assigned, node: assigned.expression, path }];
  if (name === SHELL || name === '__esModule') return [];
  const own = moduleExports(file)
    .filter((step) => name === ANY || step.name === name)
    .map((step) => ({ ...step, path: [...step.path, ...rest] }));
  if (name !== ANY && (own.length > 0 || name === 'default')) return own;
  const stars = starsOf(file).map((star) => ({ ...star, path, from: graph.imported(file, star.specifier) }));
  if (name === ANY) return [...own, ...stars];
  const known = stars.filter(({ from }) => isSourceFile(from) && exportNames(graph, from).includes(name));
  return known.length > 0 ? known : stars;
}

/** The members of an object or class that may give the one that a path starts with, and what is left of it. */
export function memberSteps(holder: Node, path: Path): Provenance[] {
  const isInstance = holder.type !== 'ObjectExpression' && path[0] === 'prototype';
  const [name = ANY, ...rest] = isInstance ? path.slice(1) : path;
  const members: Node[] =
    holder.type === 'ObjectExpression' ? holder.properties : (holder as { body: { body: Node[] } }).body.body;
  return members.flatMap((via): Provenance | [] => {
    if (via.type === 'SpreadElement') return { via, node: via.argument, path };
    if (isTypeOnly(via) || via.type === 'StaticBlock' || name === SHELL) return [];
    if (holder.type !== 'ObjectExpression' && isInstance === Boolean((via as { static?: boolean }).static))
      return [];
    const key = keyOf(via);
    if (key !== undefined && name !== ANY && key !== name) return [];
    if (!isFunction(via)) return { via, node: (via as { value?: Node | null }).value, path: rest };
    return { via, node: via, path: (via as { kind: string }).kind === 'method' ? rest : [] };
  });
}

/** The expressions whose value an expression passes on. */
export function alternativesOf(node: Node): Node[] | undefined {
  if (isCast(node)) return [unwrap(node)];
  switch (node.type) {
    case 'LogicalExpression':
      return [node.left, node.right];
    case 'ConditionalExpression':
      return [node.consequent, node.alternate];
    case 'AssignmentExpression':
      return [node.left, node.right];
    case 'SequenceExpression':
      return node.expressions.slice(-1);
    default:
      return undefined;
  }
}
