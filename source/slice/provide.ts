import type { Class, Function as FunctionNode, Node } from '@babel/types';
import { requiredBy } from '../syntax/provenance.js';
import { assignsOnThis, ownerOfThis } from '../syntax/receiver.js';
import type { Located, SourceFile } from '../syntax/source-file.js';
import {
  ANY,
  calledAtOnce,
  children,
  findNode,
  isCallNode,
  isClass,
  isFunction,
  isMember,
  keyOf,
  nameOf,
  resultsOf,
  takerOf,
  targetsOf,
  textOf,
} from '../syntax/tree.js';
import { CALLED, type Path, RESULT, type Ref, SHELL } from './paths.js';
import { alternativesOf, meaningOfThis, memberSteps, refOfName } from './steps.js';

/** Members that every object or function has, and that may look at all of it. */
const INHERITED =
  /^(call|apply|bind|length|name|constructor|hasOwnProperty|propertyIsEnumerable|toString|valueOf)$/;

/** The built-in types whose prototypes a polyfill extends. */
const EXTENDED_TYPES = 'Object Function Array String Number Date Promise Map Set'.split(' ');

/** An import that the kept code uses. */
export interface NeededImport extends Located {
  readonly specifier: string;
}

/** What a node can ask for. See `Needs`. */
export interface NeedsQueue {
  readonly kept: Set<Node>;
  readonly running: Set<Node>;
  need(file: SourceFile, node: Node, path?: Path): void;
  needMember(file: SourceFile, object: Node, path: Path, rest?: Path): void;
  needModule(site: NeededImport, path: Path): void;
  read(ref: Ref | undefined): void;
  run(file: SourceFile, node: Node): void;
  reach(file: SourceFile, node: Node): void;
  guard(file: SourceFile, node: Node): void;
}

/** Keeps a node, and asks for what gives it the value, or the member of it, that is needed. */
export function provide(needs: NeedsQueue, file: SourceFile, node: Node, path: Path): void {
  needs.kept.add(node);
  const isImport = node.type === 'ImportExpression';
  const specifier = isImport ? textOf(node.source) : requiredBy(file, node);
  if (specifier !== undefined) {
    for (const part of children(node)) needs.kept.add(part);
    needs.needModule({ file, node, specifier }, isImport ? [] : path);
  } else if (node.type === 'Identifier' || node.type === 'JSXIdentifier')
    needs.read(refOfName(file, node, path));
  else if (node.type === 'ThisExpression') provideThis(needs, file, node, path);
  else if (isMember(node) && keyOf(node) !== undefined) {
    const key = keyOf(node) as string;
    needs.needMember(file, node.object, [key], path);
    // The object may be of any type, and have the member from a polyfill, as `Function.prototype.bind` once was.
    for (const type of EXTENDED_TYPES) needs.read({ file, root: 'global', path: [type, 'prototype', key] });
  } else if (path.length === 0 || path[0] === ANY || !providePart(needs, file, node, path)) {
    // Under the classic JSX transform, a tag calls one of these.
    for (const name of /^JSXOpening/.test(node.type) ? ['React', 'h'] : []) {
      const root = file.scopes.lookUp(name, node);
      if (root) needs.read({ file, root, path: [] });
    }
    if (isFunction(node)) needs.running.add(node);
    const callee = isCallNode(node) && !calledAtOnce(node) ? node.callee : undefined;
    const ownName = isFunction(node) && 'id' in node ? node.id : undefined;
    for (const part of children(node))
      if (part !== ownName) needs.need(file, part, part === callee ? [CALLED] : []);
  }
}

function provideThis(needs: NeedsQueue, file: SourceFile, node: Node, path: Path): void {
  const owner = ownerOfThis(file, node);
  const meaning = meaningOfThis(file, node, path);
  if ('root' in meaning) needs.read(meaning);
  else needs.need(file, meaning, path);
  const holder = owner.type.startsWith('Class') && file.scopes.around(owner, isClass);
  if (holder && path.length > 0 && needs.kept.has(holder))
    needs.need(file, holder, (owner as { static?: boolean }).static ? path : ['prototype', ...path]);
}

/** Keeps only what gives the member at `path`, such as one property of an object. False if all of the node is needed. */
function providePart(needs: NeedsQueue, file: SourceFile, node: Node, path: Path): boolean {
  const [head = ANY] = path;
  const alternatives = alternativesOf(node);
  const atOnce = calledAtOnce(node);
  if (node.type === 'AssignmentExpression') {
    if (node.operator === '=' && isMember(node.left)) {
      // To be written, a member needs its object, but none of its earlier values.
      needs.need(file, node.left.object, [SHELL]);
      if (node.left.computed) needs.need(file, node.left.property);
    } else needs.need(file, node.left, node.operator === '=' ? [SHELL] : []);
    needs.need(file, node.right, node.operator === '=' ? path : []);
  } else if (alternatives) {
    for (const part of children(node))
      needs.need(
        file,
        part,
        alternatives.includes(part) ? path : part === (node as { test?: Node }).test ? [SHELL] : [],
      );
  } else if (atOnce) {
    for (let part: Node | undefined = atOnce.fn; part && part !== node; part = file.scopes.parentOf(part))
      needs.kept.add(part);
    if (atOnce.fn.async && head !== SHELL) return false;
    needs.need(file, atOnce.fn, head === SHELL ? path : [RESULT, ...path]);
  } else if (node.type === 'ReturnStatement') {
    if (node.argument) needs.need(file, node.argument, path);
  } else if (head === CALLED || INHERITED.test(head)) return false;
  else if (isFunction(node)) provideFunction(needs, file, node, path);
  else if (isClass(node)) return provideClass(needs, file, node, path);
  else if (node.type === 'ObjectExpression') provideMembers(needs, file, node, path);
  else return false;
  return true;
}

function provideFunction(needs: NeedsQueue, file: SourceFile, fn: FunctionNode, [head, ...rest]: Path): void {
  if (fn.body.type === 'BlockStatement') needs.kept.add(fn.body);
  needs.run(file, fn);
  if (head === 'prototype' && rest.length > 0) needs.read({ file, root: fn, path: rest });
  if (head !== RESULT) return;
  for (const result of resultsOf(fn)) {
    needs.need(file, result, rest);
    needs.reach(file, result);
    needs.guard(file, result);
  }
}

function provideMembers(needs: NeedsQueue, file: SourceFile, holder: Node, path: Path): boolean {
  const steps = memberSteps(holder, path);
  for (const { via, node, path: rest } of steps) {
    needs.kept.add(via);
    const { computed, key } = via as { computed?: boolean; key: Node };
    if (computed) needs.need(file, key);
    if (node) needs.need(file, node, rest);
  }
  return steps.length > 0;
}

function provideClass(needs: NeedsQueue, file: SourceFile, node: Class, path: Path): boolean {
  needs.kept.add(node.body);
  const [head, name = ANY] = path;
  if (head === 'prototype' && (name === ANY || INHERITED.test(name))) return false;
  let isOwn = provideMembers(needs, file, node, path) || path.includes(SHELL);
  const maker = takerOf(node);
  if (head === 'prototype' && maker) {
    needs.need(file, maker, path);
    const stored = maker.params.find(
      (each) => each.type === 'TSParameterProperty' && nameOf(targetsOf(each)[0]) === name,
    );
    if (stored) needs.need(file, targetsOf(stored)[0] as Node);
    isOwn ||= stored !== undefined;
  }
  isOwn ||= assignsOnThis(node, head === 'prototype' ? name : (head as string));
  const usesSuper = memberSteps(node, path).some(({ via }) => findNode(via, ({ type }) => type === 'Super'));
  if (node.superClass && (!isOwn || usesSuper)) {
    needs.need(file, node.superClass);
    if (maker) needs.need(file, maker);
  }
  return true;
}
