import type {
  CallExpression,
  Class,
  Function as FunctionNode,
  Node,
  OptionalCallExpression,
  ReturnStatement,
} from '@babel/types';
import { remembered } from '../../spec/tables.js';
import { CODE_KEYS } from './visitor-keys.js';

/** A member that is only known at run time. */
export const ANY = '<any>';

export const GLOBAL_OBJECT = /^(window|globalThis|self|global)$/;

const TYPE_NODE =
  /^(TS(Interface|TypeAlias)Declaration|TSDeclare\w+|TSIndexSignature|TSNamespaceExportDeclaration|Declare\w+|TypeAlias|OpaqueType|InterfaceDeclaration)$/;
const FUNCTION =
  /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/;
const CASTS = [
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSInstantiationExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
] as const;

export const isFunction = (node: Node | null | undefined): node is FunctionNode =>
  FUNCTION.test(node?.type ?? '');

export const isClass = (node: Node | null | undefined): node is Class =>
  node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression';

export const isMember = (node: Node) =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';

/** `optional` is true of `f?.()`. */
type Call = (CallExpression & { optional?: undefined }) | OptionalCallExpression;

export const isCallNode = (node: Node): node is Call =>
  node.type === 'CallExpression' || node.type === 'OptionalCallExpression';

/** A cast or the like, whose value is that of the expression inside. */
export const isCast = (node: Node): node is Extract<Node, { type: (typeof CASTS)[number] }> =>
  (CASTS as readonly string[]).includes(node.type);

export const unwrap = (node: Node): Node => (isCast(node) ? unwrap(node.expression) : node);

export const startOf = (node: Node): number => node.start as number;
export const endOf = (node: Node): number => node.end as number;
export const lineOf = (node: Node): number => node.loc?.start.line ?? 1;
export const contains = (outer: Node, inner: Node): boolean =>
  startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);

export function isTypeOnly(node: Node): boolean {
  const { declare, importKind, exportKind } = node as {
    declare?: boolean;
    importKind?: string;
    exportKind?: string;
  };
  if (declare || (importKind ?? exportKind ?? 'value') !== 'value') return true;
  return !(node.type in CODE_KEYS) && TYPE_NODE.test(node.type);
}

/** The parts that run, in the order of the text. Every identifier among them is a variable. */
export function children(node: Node): Node[] {
  const found: Node[] = [];
  const keys: readonly string[] | undefined = CODE_KEYS[node.type];
  if (!keys || isTypeOnly(node)) return found;
  const fields = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
  for (const key of keys) {
    const value = fields[key];
    if (Array.isArray(value)) {
      for (const child of value) if (child) found.push(child);
    } else if (value && (key === 'key' || key === 'property' ? fields.computed : !isHtmlTag(key, value)))
      found.push(value);
  }
  return found;
}

/** In JSX, `<input>` names an element of HTML, and `<Input>` a variable. */
const isHtmlTag = (key: string, node: Node): boolean =>
  key === 'name' && node.type === 'JSXIdentifier' && /^[a-z]|-/.test(node.name);

/** Outer nodes first. `visit` returns false to leave out what is inside. */
export function walk(root: Node, visit: (node: Node) => unknown): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    for (const child of children(node).reverse()) pending.push(child);
  }
}

export function findNode(root: Node, isWanted: (node: Node) => unknown): Node | undefined {
  let found: Node | undefined;
  walk(root, (node) => {
    if (!found && isWanted(node)) found = node;
    return !found;
  });
  return found;
}

export function textOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral' || node?.type === 'NumericLiteral') return String(node.value);
  return node?.type === 'TemplateLiteral' && node.quasis.length === 1 ? node.quasis[0]?.value.raw : undefined;
}

export function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'PrivateName') return `#${node.id.name}`;
  return node?.type === 'Identifier' ? node.name : textOf(node);
}

/** The name in `a.name`, `a['name']` or `{ name: value }`. Undefined if it is only known at run time. */
export function keyOf(node: Node): string | undefined {
  const { key, property, computed } = node as { key?: Node; property?: Node; computed?: boolean };
  return computed ? textOf(key ?? property) : nameOf(key ?? property);
}

/** The names in `a.b.c`, as far back as they are known. */
export function namesIn(expression: Node): string[] {
  const node = unwrap(expression);
  if (node.type === 'Identifier') return [node.name];
  const key = isMember(node) ? keyOf(node) : undefined;
  return isMember(node) && key !== undefined ? [...namesIn(node.object), key] : [];
}

/** The variables or members that a pattern assigns to. */
export function targetsOf(pattern: Node | null | undefined): Node[] {
  switch (pattern?.type) {
    case undefined:
      return [];
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => targetsOf(part.type === 'RestElement' ? part : part.value));
    case 'ArrayPattern':
      return pattern.elements.flatMap(targetsOf);
    case 'AssignmentPattern':
      return targetsOf(pattern.left);
    case 'RestElement':
      return targetsOf(pattern.argument);
    case 'TSParameterProperty':
      return targetsOf(pattern.parameter);
    default:
      return [unwrap(pattern as Node)];
  }
}

/** For `(function () {})()` and its `call` form: the function, and what it is given. */
export function calledAtOnce(
  node: Node,
): { readonly fn: FunctionNode; readonly args: readonly Node[]; readonly receiver?: Node } | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const callee = unwrap(node.callee);
  if (isFunction(callee)) return { fn: callee, args: node.arguments };
  if (!isMember(callee)) return undefined;
  const fn = unwrap(callee.object);
  const [receiver, ...args] = node.arguments;
  return isFunction(fn) && keyOf(callee) === 'call' ? { fn, args, receiver } : undefined;
}

/** What `a` is in `a.b.c`. */
export function rootOf(expression: Node): Node {
  const node = unwrap(expression);
  return isMember(node) ? rootOf(node.object) : node;
}

/** The keys that follow the root in `a.b.c`. Undefined if one is computed. */
export function keysOf(expression: Node): string[] | undefined {
  const node = unwrap(expression);
  if (!isMember(node)) return [];
  const [outer, key] = [keysOf(node.object), keyOf(node)];
  return outer && key !== undefined ? [...outer, key] : undefined;
}

/** The last name of what a call calls: `useMemo` for `React.useMemo(…)`. Empty for any other node. */
export const calleeName = (node: Node | null | undefined): string =>
  (node && (isCallNode(node) || node.type === 'NewExpression') && namesIn(node.callee).at(-1)) || '';

/** Those of a block itself, not of the functions inside it. */
export const returnsIn = remembered((block: Node): ReturnStatement[] => {
  const found: ReturnStatement[] = [];
  walk(block, (node) => {
    if (node.type === 'ReturnStatement') found.push(node);
    return !isFunction(node);
  });
  return found;
});

export const resultsOf = ({ body }: FunctionNode): Node[] =>
  body.type === 'BlockStatement' ? returnsIn(body).flatMap(({ argument }) => argument ?? []) : [body];

/** The function that takes the arguments: for a class, its constructor. */
export function takerOf(node: Node | undefined): FunctionNode | undefined {
  const taker = isClass(node)
    ? node.body.body.find((member) => isFunction(member) && keyOf(member) === 'constructor')
    : node;
  return isFunction(taker) ? taker : undefined;
}

/** The `value` of `a = b = value`. */
export function lastAssigned(value: Node): Node {
  const node = unwrap(value);
  return node.type === 'AssignmentExpression' && node.operator === '=' ? lastAssigned(node.right) : node;
}
