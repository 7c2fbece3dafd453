import type { Node } from '@babel/types';
import { parseFunction } from '../syntax/parse.js';
import { findNode, isCallNode, isMember, keyOf, unwrap, walk } from '../syntax/tree.js';
import type { FunctionFacts } from './parameters.js';

// What a helper's code does with an option. This goes by names and ignores scopes, since it only chooses values to try.

export interface Usage {
  isRead: boolean;
  /** It is a condition, or meets `true` or `false`. */
  isSwitch: boolean;
  isNumber: boolean;
  /** It is called, or a member of it is read. */
  isOpaque: boolean;
  /** Its defaults, what it is compared with, and the keys of a table that it indexes. */
  readonly strings: Set<string>;
}

/** In a longer file, a name mostly means something else outside the helper. */
const LONGEST_FILE = 20_000;

/** The helper's code: its file, which has its defaults and inner functions too, and the function that runs. */
export function codeOf({ program, text }: FunctionFacts): Node[] {
  const file = program && (program.end ?? 0) <= LONGEST_FILE ? program : undefined;
  return [file, parseFunction(text)?.node].filter((node) => node !== undefined);
}

function nodesIn(roots: readonly Node[]): Node[] {
  const nodes: Node[] = [];
  for (const root of roots) walk(root, (node) => void nodes.push(node));
  return nodes;
}

/** `mode`, `options.mode` and `this.#mode` all go by `mode`. */
function lastName(expression: Node): string | undefined {
  const node = unwrap(expression);
  const name = node.type === 'Identifier' ? node.name : isMember(node) ? keyOf(node) : undefined;
  return name?.replace(/^[_#]+/, '');
}

/** The expressions whose value this one may have, as `a` and `b` are of `a ?? b`. */
function alternatives(expression: Node): Node[] {
  const node = unwrap(expression);
  if (node.type === 'LogicalExpression' || node.type === 'AssignmentPattern')
    return [node.left, node.right].flatMap(alternatives);
  return node.type === 'ConditionalExpression'
    ? [node.consequent, node.alternate].flatMap(alternatives)
    : [node];
}

/** A variable or field, and the expression that it is given. */
function bindingIn(node: Node): [target: Node, value: Node] | undefined {
  if (node.type === 'VariableDeclarator') return node.init ? [node.id, node.init] : undefined;
  return node.type === 'AssignmentExpression' ? [node.left, node.right] : undefined;
}

/** The name, and those that the code copies its value to, by `{ mode: m } = options` or `this.m = options.mode`. */
function aliasesOf(name: string, nodes: readonly Node[]): Set<string> {
  const names = new Set([name.replace(/^_+/, '')]);
  const add = (target: Node): void => void names.add(lastName(target) ?? name);
  for (const node of nodes) {
    const [target, value] = bindingIn(node) ?? [];
    if (target && value && alternatives(value).some((each) => names.has(lastName(each) ?? ''))) add(target);
    for (const part of node.type === 'ObjectPattern' ? node.properties : [])
      if (part.type === 'ObjectProperty' && keyOf(part) === name) add(alternatives(part.value)[0] as Node);
  }
  return names;
}

/** The entries of a list or the keys of a table, written in place or given a name. */
function entriesOf(collection: Node, nodes: readonly Node[]): string[] {
  const name = lastName(collection);
  const [, named] = nodes.map(bindingIn).find((each) => name && each && lastName(each[0]) === name) ?? [];
  const literal = findNode(
    named ?? collection,
    ({ type }) => type === 'ArrayExpression' || type === 'ObjectExpression',
  );
  if (literal?.type === 'ObjectExpression') return literal.properties.flatMap((each) => keyOf(each) ?? []);
  const elements = literal?.type === 'ArrayExpression' ? literal.elements : [];
  return elements.flatMap((each) => (each?.type === 'StringLiteral' ? each.value : []));
}

const EQUALITY = new Set(['===', '!==', '==', '!=']);
const ARITHMETIC = new Set(['<', '<=', '>', '>=', '-', '*', '/', '%', '**']);

class UsageReader {
  readonly usage: Usage = {
    isRead: false,
    isSwitch: false,
    isNumber: false,
    isOpaque: false,
    strings: new Set(),
  };
  private readonly names: ReadonlySet<string>;

  constructor(
    name: string,
    private readonly nodes: readonly Node[],
  ) {
    this.names = aliasesOf(name, nodes);
    for (const node of nodes) this.read(node);
  }

  private isIt(node: Node | null | undefined): boolean {
    const isIt = !!node && alternatives(node).some((each) => this.names.has(lastName(each) ?? ''));
    this.usage.isRead ||= isIt;
    return isIt;
  }

  /** A constant that stands in for the option, or is compared with it. */
  private meets(expression: Node | null | undefined): void {
    for (const node of expression ? alternatives(expression) : []) {
      const text = node.type === 'StringLiteral' ? node.value : this.constantNamed(lastName(node));
      if (text !== undefined) this.usage.strings.add(text);
      this.usage.isNumber ||= node.type === 'NumericLiteral';
      // Minifiers write `true` as `!0`.
      this.usage.isSwitch ||=
        node.type === 'BooleanLiteral' || (node.type === 'UnaryExpression' && node.operator === '!');
    }
  }

  /** The string that `LAST` or `Modes.LAST` stands for. */
  private constantNamed(name: string | undefined): string | undefined {
    for (const node of name === undefined ? [] : this.nodes) {
      const [target, value] =
        node.type === 'ObjectProperty' ? [node.key, node.value] : (bindingIn(node) ?? []);
      if (target && value?.type === 'StringLiteral' && lastName(target) === name) return value.value;
    }
    return undefined;
  }

  private read(node: Node): void {
    const { usage } = this;
    switch (node.type) {
      case 'BinaryExpression':
        for (const [one, other] of [
          [node.left, node.right],
          [node.right, node.left],
        ] as const)
          this.compare(node.operator, one, other);
        break;
      case 'AssignmentPattern':
      case 'AssignmentExpression':
      case 'LogicalExpression':
        if (!this.isIt(node.left)) break;
        if (node.type === 'LogicalExpression' && node.operator === '&&') usage.isSwitch = true;
        else this.meets(node.right);
        break;
      case 'ObjectProperty':
        if (this.names.has(keyOf(node) ?? '')) this.meets(node.value);
        break;
      case 'SwitchStatement':
        if (this.isIt(node.discriminant)) for (const { test } of node.cases) this.meets(test);
        break;
      case 'IfStatement':
      case 'ConditionalExpression':
        usage.isSwitch ||= this.isIt(node.test);
        break;
      case 'UnaryExpression':
        usage.isSwitch ||= node.operator === '!' && this.isIt(node.argument);
        break;
      default:
        this.readAccess(node);
    }
  }

  private compare(operator: string, one: Node, other: Node): void {
    const { usage } = this;
    if (one.type === 'UnaryExpression' && one.operator === 'typeof' && this.isIt(one.argument)) {
      const type = other.type === 'StringLiteral' ? other.value : '';
      usage.isNumber ||= type === 'number';
      usage.isSwitch ||= type === 'boolean';
    }
    if (!this.isIt(one)) return;
    if (EQUALITY.has(operator)) this.meets(other);
    usage.isNumber ||= ARITHMETIC.has(operator);
  }

  private readAccess(node: Node): void {
    const { usage } = this;
    const offer = (collection: Node): void => {
      for (const entry of entriesOf(collection, this.nodes)) usage.strings.add(entry);
    };
    if (isMember(node)) {
      usage.isOpaque ||= this.isIt(node.object);
      if (node.computed && this.isIt(node.property)) offer(node.object);
    }
    if (!isCallNode(node)) return;
    const { callee, arguments: args } = node;
    const called = lastName(callee) ?? '';
    usage.isOpaque ||= this.isIt(callee);
    if (isMember(callee) && /^(includes|indexOf|has)$/.test(called) && this.isIt(args[0]))
      offer(callee.object);
    if (/^(min|max|floor|ceil|Number|isFinite)$/.test(called))
      usage.isNumber ||= args.some((each) => this.isIt(each));
    if (/^set(Timeout|Interval)$/.test(called)) usage.isNumber ||= this.isIt(args[1]);
  }
}

export const usageOf = (name: string, code: readonly Node[]): Usage =>
  new UsageReader(name, nodesIn(code)).usage;

/** The objects that `{ ...defaults, ...options }` or `Object.assign({}, defaults, options)` merges. */
function mergedIn(expression: Node): Node[] {
  return alternatives(expression).flatMap((node) => {
    if (node.type === 'ObjectExpression')
      return node.properties.flatMap((each) =>
        each.type === 'SpreadElement' ? alternatives(each.argument) : [],
      );
    return isCallNode(node) && /assign|extend|merge|defaults/i.test(lastName(node.callee) ?? '')
      ? node.arguments.flatMap(alternatives)
      : [];
  });
}

/** The keys that the code reads from a copy of the options object `name`, where no spy on the object can see them. */
export function keysReadFromCopy(name: string, code: readonly Node[]): string[] {
  const nodes = nodesIn(code);
  const copies = new Set([name.replace(/^_+/, '')]);
  const isCopy = (node: Node): boolean =>
    [node, ...mergedIn(node)].some((each) => copies.has(lastName(each) ?? ''));
  const bindings = nodes.map(bindingIn).filter((each) => each !== undefined);
  for (const [target, value] of bindings) if (isCopy(value)) copies.add(lastName(target) ?? name);
  const destructured = bindings.flatMap(([target, value]) =>
    target.type === 'ObjectPattern' && isCopy(value) ? target.properties : [],
  );
  const accessed = nodes.filter((node) => isMember(node) && isCopy(node.object));
  return [...new Set([...destructured, ...accessed].flatMap((node) => keyOf(node) ?? []))];
}
