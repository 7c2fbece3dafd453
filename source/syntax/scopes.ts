import type { Identifier, JSXIdentifier, Node, Program } from '@babel/types';
import { getOrSet } from '../../spec/tables.js';
import { children, contains, isFunction, isTypeOnly, targetsOf } from './tree.js';

export interface Binding {
  readonly name: string;
  readonly scope: Node;
  /** The identifiers that declare it. */
  readonly ids: Identifier[];
}

/** A variable's name where it stands in the code, or as a JSX tag. */
export type Reference = Identifier | JSXIdentifier;

const BLOCK = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(In|Of)?Statement)$/;

/** Parts that are evaluated in the scope around their node: in `[key](key) {}`, the first `key` is no parameter. */
function isOutside(node: Node, part: Node): boolean {
  const { key, discriminant, id } = node as { key?: Node; discriminant?: Node; id?: Node };
  if (part === key || part === discriminant || part.type === 'Decorator') return true;
  return part === id && node.type === 'FunctionDeclaration';
}

/**
 * Which declaration each name means. To import @babel/traverse for this would add 200 ms to each command.
 * scopes.test.ts holds the two to the same answers.
 */
export class Scopes {
  private readonly parents = new Map<Node, Node>();
  private readonly tables = new Map<Node, Map<string, Binding>>();
  private readonly byName = new Map<string, Reference[]>();

  constructor(readonly program: Program) {
    const pending: Node[] = [program];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (isTypeOnly(node)) continue;
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier')
        getOrSet(this.byName, node.name, () => []).push(node);
      else this.declareIn(node);
      for (const child of children(node).reverse()) {
        this.parents.set(child, node);
        // `export { a } from './b.js'` names no variable of this file.
        if (!(node.type === 'ExportNamedDeclaration' && node.source)) pending.push(child);
      }
    }
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** The nearest node around this one that passes the test. */
  around(node: Node, isWanted: (outer: Node) => unknown): Node | undefined {
    let outer = this.parents.get(node);
    while (outer && !isWanted(outer)) outer = this.parents.get(outer);
    return outer;
  }

  /** What a name would mean if it stood at a node. Undefined for a global. */
  lookUp(name: string, from: Node): Binding | undefined {
    let part = from;
    for (let node: Node | undefined = from; node; part = node, node = this.parents.get(node)) {
      const binding = this.tables.get(node)?.get(name);
      if (binding && !isOutside(node, part) && !this.isHiddenFrom(part, binding)) return binding;
    }
    return undefined;
  }

  bindingOf(reference: Reference): Binding | undefined {
    return this.lookUp(reference.name, reference);
  }

  /** Each place that reads, assigns or exports the variable, in the order of the text. Types do not count. */
  referencesOf(binding: Binding): Reference[] {
    return (this.byName.get(binding.name) ?? []).filter(
      (node) => !(binding.ids as Node[]).includes(node) && this.bindingOf(node) === binding,
    );
  }

  /** The globals that the code names. */
  freeNames(): string[] {
    return [...this.byName]
      .filter(([name, nodes]) => name !== 'arguments' && nodes.some((node) => !this.bindingOf(node)))
      .map(([name]) => name)
      .sort();
  }

  /** A parameter's default value does not see the variables of the function's body. */
  private isHiddenFrom(part: Node, { scope, ids }: Binding): boolean {
    if (!isFunction(scope) || !(scope.params as Node[]).includes(part)) return false;
    return ids.every((id) => contains(scope.body, id));
  }

  private declareIn(node: Node): void {
    if (isFunction(node)) for (const parameter of node.params) this.declare(parameter, node);
    switch (node.type) {
      case 'FunctionExpression':
      case 'ClassExpression':
        this.declare(node.id, node);
        break;
      case 'CatchClause':
        this.declare(node.param, node);
        break;
      case 'VariableDeclaration':
        for (const { id } of node.declarations)
          this.declare(id, node.kind === 'var' ? this.functionAround(node) : this.blockAround(node));
        break;
      case 'FunctionDeclaration': {
        // In a script, a function that is declared in a block can be called after the block too.
        const isHoisted = this.program.sourceType === 'script';
        this.declare(node.id, isHoisted ? this.functionAround(node) : this.blockAround(node));
        break;
      }
      case 'ClassDeclaration':
      case 'TSEnumDeclaration':
      case 'TSImportEqualsDeclaration':
        this.declare(node.id, this.blockAround(node));
        break;
      case 'TSModuleDeclaration': {
        // `namespace A.B {}` declares A.
        let id: Node = node.id;
        while (id.type === 'TSQualifiedName') id = id.left;
        this.declare(id, this.blockAround(node));
        break;
      }
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        this.declare(node.local, this.program);
    }
  }

  private blockAround(node: Node): Node {
    const block = this.around(node, ({ type }) => BLOCK.test(type)) ?? this.program;
    const owner = this.parents.get(block);
    return isFunction(owner) ? owner : block;
  }

  private functionAround(node: Node): Node {
    const isBoundary = (outer: Node): boolean =>
      isFunction(outer) || outer.type === 'TSModuleBlock' || outer.type === 'StaticBlock';
    return this.around(node, isBoundary) ?? this.program;
  }

  private declare(pattern: Node | null | undefined, scope: Node): void {
    const table = getOrSet(this.tables, scope, () => new Map());
    for (const id of targetsOf(pattern))
      if (id.type === 'Identifier')
        getOrSet(table, id.name, () => ({ name: id.name, scope, ids: [] })).ids.push(id);
  }
}
