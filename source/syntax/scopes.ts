import type { Identifier, Node, Program } from '@babel/types';
import { children, isClass, isFunction, isTypeOnly, targetsOf } from './tree.js';

export interface Binding {
  readonly name: string;
  readonly scope: Node;
  /** The identifiers that declare it. */
  readonly ids: Identifier[];
}

const BLOCK = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(In|Of)?Statement)$/;

/** Which declaration each name means. @babel/traverse knows too, but takes as long to import as a check to run. */
export class Scopes {
  private readonly parents = new Map<Node, Node>();
  private readonly tables = new Map<Node, Map<string, Binding>>();
  private readonly identifiers: Identifier[] = [];

  constructor(readonly program: Program) {
    const pending: Node[] = [program];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (isTypeOnly(node)) continue;
      if (node.type === 'Identifier') this.identifiers.push(node);
      else this.declareIn(node);
      for (const child of children(node).reverse()) {
        this.parents.set(child, node);
        pending.push(child);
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

  lookUp(name: string, from: Node): Binding | undefined {
    for (let node: Node | undefined = from; node; node = this.parents.get(node)) {
      const binding = this.tables.get(node)?.get(name);
      if (binding) return binding;
    }
    return undefined;
  }

  bindingOf(identifier: Identifier): Binding | undefined {
    const parent = this.parents.get(identifier);
    // A function may have a parameter or variable of its own name.
    const isOwnName = parent?.type === 'FunctionDeclaration' && parent.id === identifier;
    return this.lookUp(identifier.name, (isOwnName && this.parents.get(parent)) || identifier);
  }

  /** Whether the name stands anywhere but in its declaration and in types. */
  isUsed({ name, ids }: Binding): boolean {
    return this.identifiers.some((node) => node.name === name && !ids.includes(node));
  }

  freeNames(): string[] {
    const free = this.identifiers.filter((node) => node.name !== 'arguments' && !this.bindingOf(node));
    return [...new Set(free.map(({ name }) => name))].sort();
  }

  private declareIn(node: Node): void {
    if (isFunction(node)) for (const parameter of node.params) this.declare(parameter, node);
    if (node.type === 'FunctionExpression' || node.type === 'ClassExpression') this.declare(node.id, node);
    else if (node.type === 'CatchClause') this.declare(node.param, node);
    else if (node.type === 'VariableDeclaration') {
      const scope = node.kind === 'var' ? this.functionAround(node) : this.blockAround(node);
      for (const { id } of node.declarations) this.declare(id, scope);
    } else if (node.type === 'FunctionDeclaration') {
      const isHoisted = this.program.sourceType === 'script';
      this.declare(node.id, isHoisted ? this.functionAround(node) : this.blockAround(node));
    } else if (isClass(node) || /^TS(Enum|Module|ImportEquals)Declaration$/.test(node.type))
      this.declare((node as { id?: Node }).id, this.blockAround(node));
    else if (/^Import\w*Specifier$/.test(node.type))
      this.declare((node as { local: Node }).local, this.program);
  }

  private blockAround(node: Node): Node {
    const block = this.around(node, ({ type }) => BLOCK.test(type)) ?? this.program;
    const owner = this.parents.get(block);
    return isFunction(owner) ? owner : block;
  }

  private functionAround(node: Node): Node {
    const isBoundary = (outer: Node): boolean => isFunction(outer) || outer.type === 'TSModuleBlock';
    return this.around(node, isBoundary) ?? this.program;
  }

  private declare(pattern: Node | null | undefined, scope: Node): void {
    const table = this.tables.get(scope) ?? new Map<string, Binding>();
    this.tables.set(scope, table);
    for (const id of targetsOf(pattern)) {
      if (id.type !== 'Identifier') continue;
      const binding = table.get(id.name) ?? { name: id.name, scope, ids: [] };
      binding.ids.push(id);
      table.set(id.name, binding);
    }
  }
}
