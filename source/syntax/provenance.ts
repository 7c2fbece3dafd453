import type { Identifier, Node } from '@babel/types';
import type { SourceFile } from './source-file.js';
import {
  ANY,
  calledAtOnce,
  GLOBAL_OBJECT,
  isCallNode,
  isCast,
  isFunction,
  isMember,
  keyOf,
  nameOf,
  textOf,
} from './tree.js';

/** Where a value comes from: an expression, another module, or the global object. */
export interface Provenance {
  /** What must stay in the file for the value to arrive. */
  readonly via: Node;
  readonly path: readonly string[];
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
  const call = scopes.around(fn, (outer) => !isCast(outer) && !isMember(outer));
  return call && calledAtOnce(call)?.fn === fn ? call : undefined;
}

/** What a function that is called at once is given. */
export function argumentOf(file: SourceFile, fn: Node, index: number): Node | undefined {
  const call = callOf(file, fn);
  return call && calledAtOnce(call)?.args[index];
}

/** For `a` in `const { a } = b`: the member `a` of `b`, and within that the `wanted` one. */
export function provenanceOf(file: SourceFile, id: Identifier, wanted: readonly string[]): Provenance {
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
    const isFactory = isCallNode(outer) && (GLOBAL_OBJECT.test(id.name) || id.name === 'root');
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
