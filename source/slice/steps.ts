import type { Identifier, Node } from '@babel/types';
import { remembered } from '../../spec/remember.js';
import type { Binding, Reference } from '../syntax/scopes.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  ANY,
  calledAtOnce,
  GLOBAL_OBJECT,
  isCall,
  isFunction,
  isMember,
  isTypeOnly,
  isWrapper,
  keyOf,
  nameOf,
  targetsOf,
  textOf,
  unwrap,
} from '../syntax/tree.js';
import { type ImportGraph, isSourceFile } from './graph.js';
import { type Path, type Ref, SHELL } from './paths.js';

// Each function here gives the places that a value comes from: for `a` in `const { a } = b`, the member `a` of `b`.

/** Where a value comes from: an expression, another module, or the global object. */
export interface SliceStep {
  /** What must stay in the file for the value to arrive. */
  readonly via: Node;
  readonly path: Path;
  readonly node?: Node | null;
  readonly specifier?: string;
  readonly isGlobal?: boolean;
}

export function requiredBy(file: SourceFile, node: Node): string | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier' || node.callee.name !== 'require')
    return undefined;
  // In `define(function (require) {…})` the parameter is cut from the slice, so the name means Node's `require`.
  const id = file.scopes.bindingOf(node.callee)?.ids[0];
  return !id || isFunction(file.scopes.parentOf(id)) ? textOf(node.arguments[0]) : undefined;
}

/** The call that runs a function where it stands. */
export function callOf({ scopes }: SourceFile, fn: Node): Node | undefined {
  const call = scopes.around(fn, (outer) => !isWrapper(outer) && !isMember(outer));
  return call && calledAtOnce(call)?.fn === fn ? call : undefined;
}

/** What a function that is called at once is given. */
export function argumentOf(file: SourceFile, fn: Node, index: number): Node | undefined {
  const call = callOf(file, fn);
  return call && calledAtOnce(call)?.args[index];
}

function declarationStep(file: SourceFile, id: Identifier, wanted: Path): SliceStep {
  const { scopes } = file;
  let path = wanted;
  let child: Node = id;
  for (let parent = scopes.parentOf(id); parent; child = parent, parent = scopes.parentOf(parent)) {
    if (parent.type === 'ObjectProperty') path = [keyOf(parent) ?? ANY, ...path];
    else if (parent.type === 'ArrayPattern') path = [ANY, ...path];
    else if (parent.type === 'RestElement') path = [];
    else if (!/Pattern$|^TSParameterProperty$/.test(parent.type)) break;
  }
  const site = scopes.parentOf(child) as Node;
  const outer = scopes.parentOf(site) as Node;
  const step = { via: id, path };
  if (isFunction(site) && (site.params as Node[]).includes(child)) {
    const node = argumentOf(file, site, (site.params as Node[]).indexOf(child));
    // In `wrapper(function (window) {…})`, the parameter is taken to be the global object.
    const isFactory = isCall(outer) && (GLOBAL_OBJECT.test(id.name) || id.name === 'root');
    return { ...step, node, isGlobal: !node && isFactory };
  }
  if (outer.type === 'ImportDeclaration') {
    const name = site.type === 'ImportSpecifier' ? [nameOf(site.imported) as string] : ['default'];
    const head = site.type === 'ImportNamespaceSpecifier' ? [] : name;
    return { via: site, specifier: outer.source.value, path: [...head, ...path] };
  }
  switch (site.type) {
    case 'VariableDeclarator':
      return { ...step, node: site.init };
    case 'TSImportEqualsDeclaration':
      return site.moduleReference.type === 'TSExternalModuleReference'
        ? { via: site, path, specifier: site.moduleReference.expression.value }
        : { via: site, path, node: site };
    case 'CatchClause':
      return step;
    default:
      return { via: site, path, node: site };
  }
}

export const bindingSteps = (file: SourceFile, { ids }: Binding, path: Path): SliceStep[] =>
  ids.map((id) => declarationStep(file, id, path));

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

/** An `import` sees CommonJS's exports as the default one too. */
export function refsOfModule(file: SourceFile, path: Path): Ref[] {
  const paths = !file.isModule && path[0] === 'default' ? [path, path.slice(1)] : [path];
  return paths.map((each) => ({ file, root: file, path: each }));
}

/** The variables that a declaration makes. */
function declaredBy(declaration: Node): Node[] {
  if (declaration.type === 'VariableDeclaration')
    return declaration.declarations.flatMap(({ id }) => targetsOf(id));
  const { id } = declaration as { id?: Node | null };
  return id?.type === 'Identifier' && !isTypeOnly(declaration) ? [id] : [];
}

type Export = SliceStep & { readonly name: string };

const ownExports = remembered(({ program }: SourceFile): Export[] => {
  return program.body.flatMap((via): Export[] => {
    if (via.type === 'ExportDefaultDeclaration')
      return [declaredBy(via.declaration)[0] ?? via.declaration].map((node) => ({
        name: 'default',
        via,
        node,
        path: [],
      }));
    if (via.type !== 'ExportNamedDeclaration' || isTypeOnly(via)) return [];
    if (via.declaration)
      return declaredBy(via.declaration).map((node) => ({
        name: nameOf(node) as string,
        via: node,
        node,
        path: [],
      }));
    return via.specifiers
      .filter((part) => !isTypeOnly(part))
      .map((part): Export => {
        const name = nameOf(part.exported) as string;
        const local = part.type === 'ExportSpecifier' ? part.local : undefined;
        if (!via.source) return { name, via: part, node: local, path: [] };
        const path = part.type === 'ExportNamespaceSpecifier' ? [] : [nameOf(local) ?? 'default'];
        return { name, via: part, specifier: via.source.value, path };
      });
  });
});

const starsOf = ({ program }: SourceFile): { via: Node; specifier: string }[] =>
  program.body.flatMap((via) =>
    via.type === 'ExportAllDeclaration' && !isTypeOnly(via) ? { via, specifier: via.source.value } : [],
  );

/** What a module exports, as far as the project's own modules show. */
export function exportNames(graph: ImportGraph, file: SourceFile, seen = new Set([file])): string[] {
  const passedOn = starsOf(file).flatMap(({ specifier }) => {
    const other = graph.imported(file, specifier);
    return isSourceFile(other) && !seen.has(other) ? exportNames(graph, other, seen.add(other)) : [];
  });
  return [
    ...new Set([
      ...ownExports(file).map(({ name }) => name),
      ...passedOn.filter((name) => name !== 'default'),
    ]),
  ];
}

export function exportSteps(graph: ImportGraph, file: SourceFile, path: Path): SliceStep[] {
  const [name = ANY, ...rest] = path;
  const assigned = file.program.body.find((statement) => statement.type === 'TSExportAssignment');
  if (assigned) return [{ via: assigned, node: assigned.expression, path }];
  if (name === SHELL || name === '__esModule') return [];
  const own = ownExports(file)
    .filter((step) => name === ANY || step.name === name)
    .map((step) => ({ ...step, path: [...step.path, ...rest] }));
  if (name !== ANY && (own.length > 0 || name === 'default')) return own;
  const stars = starsOf(file).map((star) => ({ ...star, path, from: graph.imported(file, star.specifier) }));
  if (name === ANY) return [...own, ...stars];
  const known = stars.filter(({ from }) => isSourceFile(from) && exportNames(graph, from).includes(name));
  return known.length > 0 ? known : stars;
}

/** The members of an object or class that may give the one that a path starts with, and what is left of it. */
export function memberSteps(holder: Node, path: Path): SliceStep[] {
  const isInstance = holder.type !== 'ObjectExpression' && path[0] === 'prototype';
  const [name = ANY, ...rest] = isInstance ? path.slice(1) : path;
  const members: Node[] =
    holder.type === 'ObjectExpression' ? holder.properties : (holder as { body: { body: Node[] } }).body.body;
  return members.flatMap((via): SliceStep | [] => {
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
  if (isWrapper(node)) return [unwrap(node)];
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
