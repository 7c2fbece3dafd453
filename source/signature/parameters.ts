import type { Function as FunctionNode, Node, Program } from '@babel/types';
import type { Argument } from '../../spec/uses/use.js';
import { parseFunction } from '../syntax/parse.js';
import { isFunction, takerOf, walk } from '../syntax/tree.js';
import { functionText } from './function-text.js';
import {
  keysOfType,
  kindOfType,
  type Parameter,
  resolveType,
  stringsOfType,
  type ValueKind,
} from './types.js';

export type { Parameter };

export type Literal = string | number | boolean | null;

/** What can be told of a function without running it. */
export interface FunctionFacts {
  readonly parameters: readonly Parameter[];
  /** It may take more than it declares: by a rest parameter or `arguments`, or its code cannot be seen. */
  readonly isOpen: boolean;
  readonly text: string;
  readonly program?: Program;
  /** The doc comment. */
  readonly comment?: string;
  /** The arguments of each of its uses in the project. */
  readonly calls?: readonly (readonly Argument[])[];
}

export function literalOf(node: Node): Literal | undefined {
  if (node.type === 'NullLiteral') return null;
  return node.type === 'NumericLiteral' || node.type === 'BooleanLiteral' || node.type === 'StringLiteral'
    ? node.value
    : undefined;
}

const KINDS_OF_VALUE: Partial<Record<Node['type'], ValueKind>> = {
  NumericLiteral: 'number',
  BooleanLiteral: 'boolean',
  StringLiteral: 'string',
  ObjectExpression: 'object',
  ArrayExpression: 'array',
  ArrowFunctionExpression: 'function',
  FunctionExpression: 'function',
};

function kindOfValue(node: Node): ValueKind | undefined {
  // Minifiers write `true` as `!0`.
  return node.type === 'UnaryExpression' && node.operator === '!' ? 'boolean' : KINDS_OF_VALUE[node.type];
}

function keysOfLiteral(node: Node, read: (value: Node) => Partial<Parameter>): Parameter[] {
  if (node.type !== 'ObjectExpression' && node.type !== 'ObjectPattern') return [];
  return node.properties.flatMap((property) =>
    property.type === 'ObjectProperty' && property.key.type === 'Identifier'
      ? { ...read(property.value), name: property.key.name }
      : [],
  );
}

function mergeKeys(...lists: (readonly Parameter[] | undefined)[]): Parameter[] {
  const byName = new Map<string, Parameter>();
  for (const key of lists.flatMap((list) => list ?? [])) {
    const known = byName.get(key.name);
    byName.set(key.name, {
      ...key,
      ...known,
      kind: known?.kind ?? key.kind,
      strings: known?.strings ?? key.strings,
      isOptional: known?.isOptional || key.isOptional,
    });
  }
  return [...byName.values()];
}

function readParameter(node: Node, scopes: readonly Node[]): Parameter {
  if (node.type === 'TSParameterProperty') return readParameter(node.parameter, scopes);
  if (node.type === 'RestElement')
    return { ...readParameter(node.argument, scopes), isRest: true, isOptional: true };
  if (node.type === 'AssignmentPattern') {
    const own = readParameter(node.left, scopes);
    const keys = mergeKeys(
      own.keys,
      keysOfLiteral(node.right, (value) => ({ kind: kindOfValue(value) })),
    );
    return {
      ...own,
      kind: own.kind ?? kindOfValue(node.right),
      keys,
      isOptional: true,
      hasDefault: true,
      isRequired: false,
    };
  }
  if (node.type !== 'Identifier' && node.type !== 'ObjectPattern') return { name: '' };
  const annotation =
    node.typeAnnotation?.type === 'TSTypeAnnotation' ? node.typeAnnotation.typeAnnotation : undefined;
  const type = annotation && resolveType(annotation, scopes);
  return {
    name: node.type === 'Identifier' ? node.name : '',
    kind: node.type === 'ObjectPattern' ? 'object' : type && kindOfType(type, scopes),
    isOptional: node.optional === true,
    isRequired: type !== undefined && !node.optional,
    keys: mergeKeys(
      keysOfLiteral(node, (value) => readParameter(value, scopes)),
      type && keysOfType(type, scopes),
    ),
    strings: annotation && stringsOfType(annotation, scopes),
    type,
  };
}

/** `declared` is the function as its author wrote it, with types, where that is known. */
export function readFunction(
  value: unknown,
  declared?: { readonly node: Node; readonly program: Program },
): FunctionFacts {
  const text = typeof value === 'function' ? Function.prototype.toString.call(value) : '';
  const running = takerOf(parseFunction(text)?.node);
  const isOwn = ({ name }: Parameter): boolean => name !== 'this';
  const readAll = (node: FunctionNode | undefined, scopes: Node[]): Parameter[] =>
    node?.params.map((parameter) => readParameter(parameter, scopes)).filter(isOwn) ?? [];
  const typed = takerOf(declared?.node);
  const [seen, written] = [
    readAll(running, []),
    declared && typed ? readAll(typed, [typed, declared.node, declared.program]) : [],
  ];
  // A loader may hand over a stand-in, as for a method of Function.prototype. Then the declaration does not line up.
  const linesUp =
    written.length > 0 &&
    (seen.length === written.length || (seen.length === 0 && !running) || seen[0]?.isRest);
  const parameters = linesUp ? written : seen;
  return {
    parameters,
    isOpen:
      (!running && !text.startsWith('class')) ||
      parameters.some(({ isRest }) => isRest) ||
      (running !== undefined && readsArguments(running)),
    text: functionText(value),
    program: declared?.program,
    comment: declared?.node.leadingComments?.at(-1)?.value,
  };
}

/** Leaves out the functions inside it that have `arguments` of their own. */
function readsArguments({ body }: FunctionNode): boolean {
  let isRead = false;
  walk(body, (node) => {
    isRead ||= node.type === 'Identifier' && node.name === 'arguments';
    return !isFunction(node) || node.type === 'ArrowFunctionExpression';
  });
  return isRead;
}

/** The keys of the objects that uses pass, at one position or at any. */
export function keysUsed({ calls = [] }: FunctionFacts, position?: number): string[] {
  const given = calls.flatMap((args) => (position === undefined ? args : (args[position] ?? [])));
  return [...new Set(given.flatMap((each) => (each.kind === 'object' ? Object.keys(each.keys) : [])))];
}
