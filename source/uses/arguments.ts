import type { Function as FunctionNode, Node } from '@babel/types';
import type { Argument, Constant } from '../../spec/uses/use.js';
import { ownerOfThis } from '../syntax/receiver.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  findNode,
  isCallNode,
  isFunction,
  isMember,
  keyOf,
  namesIn,
  resultsOf,
  unwrap,
  walk,
} from '../syntax/tree.js';
import { nameGivenTo, stateSetBy } from './nodes.js';
import type { Origins } from './origins.js';
import { wordPattern } from './project.js';

const LONGEST_TEXT = 50;
const MOST_DEPTH = 4;
const ARITHMETIC: Readonly<Record<string, (left: number, right: number) => number>> = {
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
};
const NO_FUNCTION = /Literal$|^(JSX\w+|(Object|Array|Binary|Unary)Expression)$/;

/** A node's text on one line, cut short if it is long. */
export function briefText(file: SourceFile, node: Node): string {
  const text = file.textOf(node).replace(/\s+/g, ' ');
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 3)}...` : text;
}

const usesThis = (file: SourceFile, fn: FunctionNode): boolean =>
  findNode(fn, (node) => node.type === 'ThisExpression' && ownerOfThis(file, node) === fn) !== undefined;

function onlyNameIn(file: SourceFile, { body }: FunctionNode): string | undefined {
  const [statement, second] = body.type === 'BlockStatement' ? body.body : [];
  const only = statement?.type === 'ExpressionStatement' && !second ? statement.expression : body;
  return namesIn(only).length > 0 && !file.textOf(only).includes('(') ? file.textOf(only) : undefined;
}

function passedIn(fn: FunctionNode): string[] {
  const names = new Set<string>();
  walk(fn.body, (node) => {
    for (const argument of isCallNode(node) ? node.arguments : [])
      walk(argument, (each) => void (each.type === 'Identifier' && names.add(each.name)));
  });
  return [...names];
}

const catchesAll = ({ body }: FunctionNode): boolean =>
  body.type === 'BlockStatement' &&
  body.body.length > 0 &&
  body.body.every(
    (statement) =>
      statement.type === 'TryStatement' &&
      !!statement.handler &&
      !findNode(statement.handler, ({ type }) => type === 'ThrowStatement'),
  );

/** The function in `useCallback(fn, [])`, or else the node itself. */
const memoised = (node: Node): Node =>
  (isCallNode(node) && calleeName(node) === 'useCallback' && node.arguments[0]) || node;

/** The method that `this.name` means among Vue's options. */
function vueMethod(file: SourceFile, callee: Node): Node | undefined {
  if (!isMember(callee) || callee.object.type !== 'ThisExpression') return undefined;
  const methods = findNode(
    file.program,
    (node) => node.type === 'ObjectProperty' && keyOf(node) === 'methods',
  );
  const members =
    methods?.type === 'ObjectProperty' && methods.value.type === 'ObjectExpression'
      ? methods.value.properties
      : [];
  const member = members.find((each) => keyOf(each) === keyOf(callee));
  return member?.type === 'ObjectProperty' ? member.value : member;
}

function returnsNoFunction(origins: Origins, file: SourceFile, callee: Node): boolean {
  const origin = origins.of(file, vueMethod(file, callee) ?? callee);
  if (origin.kind === 'global') return /^(console\.\w+|alert|fetch)$/.test(origin.path.join('.'));
  if (origin.kind !== 'code' || origin.path.length > 0) return false;
  if (stateSetBy(origin.file, origin.node)) return true;
  const fn = memoised(origin.node);
  if (!isFunction(fn)) return false;
  // A method that is empty or only throws is there to be overridden.
  const isStub = fn.type === 'ClassMethod' && fn.body.body.every(({ type }) => type === 'ThrowStatement');
  return fn.async || (!isStub && resultsOf(fn).every((result) => NO_FUNCTION.test(unwrap(result).type)));
}

function constantOf(node: Node, read: (part: Node) => Argument): { value: Constant } | undefined {
  const valueIn = (part: Node | null): Constant => {
    const argument = part && read(part);
    return argument?.kind === 'constant' ? argument.value : undefined;
  };
  switch (node.type) {
    case 'NumericLiteral':
    case 'StringLiteral':
    case 'BooleanLiteral':
      return { value: node.value };
    case 'NullLiteral':
      return { value: null };
    case 'ArrayExpression': {
      const value = node.elements.map(valueIn);
      return value.every((each) => typeof each === 'string') ? { value } : undefined;
    }
    case 'BinaryExpression': {
      const [left, right, operate] = [valueIn(node.left), valueIn(node.right), ARITHMETIC[node.operator]];
      return operate && typeof left === 'number' && typeof right === 'number'
        ? { value: operate(left, right) }
        : undefined;
    }
    default:
      return undefined;
  }
}

/** Whether the file assigns to a key of the variable that holds an object, as in `options.wait = 300`. */
function isChangedLater(file: SourceFile, object: Node): boolean {
  const name = nameGivenTo(file, object);
  return (
    name !== undefined &&
    new RegExp(
      `${wordPattern(name)}(\\.\\w+|\\[[^\\]]*\\]) *(\\?\\?|\\|\\|)?=(?!=)|assign\\(${wordPattern(name)}`,
    ).test(file.text)
  );
}

/** What the text shows of a value, here or in the file that it is imported from. */
export function readArgument(origins: Origins, at: SourceFile, written: Node, depth = 0): Argument {
  const text = briefText(at, written);
  const unknown: Argument = { text, kind: 'unknown' };
  const origin = origins.of(at, written);
  if (origin.kind === 'global' && origin.path.join() === 'undefined')
    return { text, kind: 'constant', value: undefined };
  if (origin.kind !== 'code' || origin.path.length > 0 || depth > MOST_DEPTH) return unknown;
  const { file } = origin;
  const node = memoised(origin.node);
  const read = (part: Node): Argument => readArgument(origins, file, part, depth + 1);
  const constant = constantOf(node, read);
  // A member that starts as `null`, `false` or 0 is state, which other code sets later.
  if (constant)
    return !constant.value && isMember(unwrap(written)) ? unknown : { text, kind: 'constant', ...constant };
  if (isFunction(node))
    return {
      text,
      kind: 'function',
      usesThis: usesThis(file, node),
      onlyNames: onlyNameIn(file, node),
      passes: passedIn(node),
      catchesAll: catchesAll(node),
      returnsNothing: !node.async && resultsOf(node).length === 0,
    };
  if (node.type === 'ObjectExpression') {
    if (isChangedLater(file, node)) return unknown;
    // A spread may replace the keys before it.
    const last = node.properties.findLastIndex((each) => keyOf(each) === undefined);
    const entries = node.properties
      .slice(last + 1)
      .map((each) => [keyOf(each), read(each.type === 'ObjectProperty' ? each.value : each)]);
    return { text, kind: 'object', keys: Object.fromEntries(entries), isWhole: last < 0 };
  }
  if (calleeName(node) === 'bind') return { text, kind: 'function', usesThis: false, returnsNothing: false };
  return isCallNode(node) && returnsNoFunction(origins, file, node.callee)
    ? { text, kind: 'result' }
    : unknown;
}
