import type { IfStatement, Node } from '@babel/types';
import { getOrSet, remembered } from '../../spec/tables.js';
import { isControlName } from '../../spec/uses/use.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  contains,
  findNode,
  isCallNode,
  isFunction,
  isMember,
  keyOf,
  nameOf,
  startOf,
  targetsOf,
  walk,
} from '../syntax/tree.js';
import { callTaking, holderName } from '../uses/nodes.js';
import type { MarkedUse } from './owner.js';

/** A condition that can keep events from a use, or its callback from its work. */
export interface Guard {
  /** The value that lets them through. */
  readonly opensOn: boolean;
  /** It may be answered only in place of a stub. Otherwise it may be forced, whatever state says. */
  readonly isForStubsOnly: boolean;
}

/** How many functions and variables may lie between a handler and a use. */
const MOST_LINKS = 4;

/** Each place that reads a variable or a member, by name. Compiled templates reach a variable as a member. */
const mentionsIn = remembered(({ program }: SourceFile): Map<string, Node[]> => {
  const mentions = new Map<string, Node[]>();
  walk(program, (node) => {
    const name = node.type === 'Identifier' ? node.name : isMember(node) ? keyOf(node) : undefined;
    if (name !== undefined) getOrSet(mentions, name, () => []).push(node);
  });
  return mentions;
});

/** The names by which other code sets off the code at `node`. An effect is set off through its dependencies. */
function namesLeadingTo({ scopes }: SourceFile, node: Node): string[] {
  let isInFunction = false;
  for (let outer = scopes.parentOf(node); outer; outer = scopes.parentOf(outer)) {
    const isWatched = isCallNode(outer) && /Effect$|^watch/.test(calleeName(outer));
    // A hook of values is set off by the setters of the state that it is given.
    const isHookOfState =
      isCallNode(outer) &&
      outer.callee === node &&
      /^useLimiter/.test(nameOf(node) ?? '') &&
      !outer.arguments.some(isFunction);
    if (isCallNode(outer) && ((isWatched && isInFunction) || isHookOfState))
      return outer.arguments
        .flatMap((each): (Node | null)[] => (each.type === 'ArrayExpression' ? each.elements : [each]))
        .flatMap((each) => {
          const id = each?.type === 'Identifier' ? scopes.bindingOf(each)?.ids[0] : undefined;
          const pair = id && scopes.parentOf(id);
          return pair?.type === 'ArrayPattern' ? targetsOf(pair).map(holderName) : [];
        });
    if (outer.type === 'VariableDeclarator' && (isInFunction || !isCalled(scopes.parentOf(node), node)))
      return targetsOf(outer.id).map(holderName);
    if (outer.type === 'FunctionDeclaration') return [nameOf(outer.id) ?? ''];
    if (outer.type === 'ClassMethod' || outer.type === 'ObjectMethod' || outer.type === 'ClassProperty')
      return [keyOf(outer) ?? ''];
    if (outer.type === 'AssignmentExpression' && isInFunction) return [holderName(outer.left)];
    isInFunction ||= isFunction(outer);
  }
  return [];
}

const isCalled = (parent: Node | undefined, node: Node): boolean =>
  parent !== undefined && isCallNode(parent) && parent.callee === node && !/^use/.test(nameOf(node) ?? '');

/** The use, and the mentions of all that leads to it. */
function nodesLeadingTo(file: SourceFile, { variable, holder, form }: MarkedUse): Node[] {
  const isWrapper = form === 'helper' || form === 'local';
  const names = new Set([variable]);
  const found: Node[] = [];
  let fresh = [variable];
  for (let link = 0; link <= MOST_LINKS; link++) {
    const nodes = fresh.flatMap((name) => mentionsIn(file).get(name) ?? []);
    // A test around `later.flush()` does not stand between an event and the use.
    found.push(...nodes.filter((node) => !isControlName(keyOf(file.scopes.parentOf(node) ?? node) ?? '')));
    const next = [
      ...(link === 0 && isWrapper ? [holder] : []),
      ...nodes.flatMap((node) => namesLeadingTo(file, node)),
    ];
    fresh = [...new Set(next)].filter((name) => name !== '' && !names.has(name));
    for (const name of fresh) names.add(name);
  }
  return found;
}

function exits({ consequent, alternate }: IfStatement): boolean {
  const last = consequent.type === 'BlockStatement' ? consequent.body.at(-1) : consequent;
  return !alternate && (last?.type === 'ReturnStatement' || last?.type === 'ThrowStatement');
}

/** The tests that decide whether a node is evaluated, each with the value that it needs. */
function testsBefore({ scopes }: SourceFile, node: Node): [test: Node, opensOn: boolean][] {
  const tests: [Node, boolean][] = [];
  for (
    let inner = node, outer = scopes.parentOf(node);
    outer;
    inner = outer, outer = scopes.parentOf(outer)
  ) {
    if ((outer.type === 'IfStatement' || outer.type === 'ConditionalExpression') && inner !== outer.test)
      tests.push([outer.test, inner === outer.consequent]);
    else if (outer.type === 'LogicalExpression' && outer.operator === '&&' && inner === outer.right)
      tests.push([outer.left, true]);
    else if (outer.type === 'BlockStatement')
      for (const earlier of outer.body.slice(0, (outer.body as Node[]).indexOf(inner)))
        if (earlier.type === 'IfStatement' && exits(earlier)) tests.push([earlier.test, false]);
  }
  return tests;
}

function conditionsOf(test: Node, opensOn: boolean): [Node, boolean][] {
  if (test.type === 'UnaryExpression' && test.operator === '!') return conditionsOf(test.argument, !opensOn);
  const isJoined = test.type === 'LogicalExpression' && test.operator !== '??';
  return isJoined
    ? [test.left, test.right].flatMap((side) => conditionsOf(side, opensOn))
    : [[test, opensOn]];
}

/** After a reply, a test may be the very check for a stale answer that makes the code sound. */
function followsReply(file: SourceFile, test: Node): boolean {
  const fn = file.scopes.around(test, isFunction);
  if (!fn) return false;
  const awaited = findNode(fn, ({ type }) => type === 'AwaitExpression');
  const isAfterAwait =
    awaited && file.scopes.around(awaited, isFunction) === fn && startOf(awaited) < startOf(test);
  return isAfterAwait || /^(then|subscribe)$/.test(calleeName(callTaking(file, fn)));
}

/** The handle, the wrapper, and a flag that the same function sets are the limiter's own logic. */
function isLimiterState(file: SourceFile, condition: Node, { holder, variable }: MarkedUse): boolean {
  const own = new Set([holder, variable]);
  walk(file.scopes.around(condition, isFunction) ?? condition, (node) => {
    if (node.type === 'AssignmentExpression') own.add(holderName(node.left));
  });
  const isOwn = (node: Node): boolean =>
    (node.type === 'Identifier' || isMember(node)) && own.has(holderName(node));
  return findNode(condition, isOwn) !== undefined;
}

export function guardsOf(file: SourceFile, use: MarkedUse): Map<Node, Guard> {
  const leading = nodesLeadingTo(file, use);
  const guards = new Map<Node, Guard>();
  // Where both sides of a test lead to the use, the one that is fewer links away wins.
  for (const [test, side] of leading.flatMap((node) => testsBefore(file, node)))
    for (const [condition, opensOn] of conditionsOf(test, side))
      if (!guards.has(condition))
        guards.set(condition, { opensOn, isForStubsOnly: isLimiterState(file, condition, use) });
  // A stub is truthy, so `if (store.busy) return` would end the callback, wherever that is written.
  walk(file.program, (node) => {
    if (node.type !== 'IfStatement' || !exits(node) || followsReply(file, node.test)) return;
    if (leading.some((each) => contains(node.consequent, each))) return;
    for (const [condition, opensOn] of conditionsOf(node.test, false))
      if (!guards.has(condition)) guards.set(condition, { opensOn, isForStubsOnly: true });
  });
  return guards;
}
