import type { Function as FunctionNode, ImportDeclaration, Node } from '@babel/types';
import { argumentOf, callOf } from '../syntax/provenance.js';
import { ownerOfThis } from '../syntax/receiver.js';
import type { SourceFile } from '../syntax/source-file.js';
import { calledAtOnce, children, endOf, isClass, isFunction, nameOf, startOf } from '../syntax/tree.js';
import { withoutFlowTypes } from './flow-types.js';
import { customaryArgument, type Lift } from './lift.js';
import { type Edit, edited, joined, type Piece, type Rewritten } from './text.js';

/** The variable through which a file hands over a lifted helper: a function that gives it, or the next such. */
export const HELD = '__held';

const COMMA = /(?:\s|\/\*[\s\S]*?\*\/|\/\/.*)*,/y;

const rangeOf = (node: Node): Piece => [startOf(node), endOf(node)];
const insertion = (at: number, pieces: readonly Piece[]): Edit => ({ start: at, end: at, pieces });

class Writer {
  constructor(
    private readonly file: SourceFile,
    private readonly isKept: (node: Node) => boolean,
  ) {}

  /** The kept parts of a node. */
  piecesOf(node: Node, more: readonly Edit[] = []): Piece[] {
    const isProgram = node.type === 'Program';
    return edited(isProgram ? 0 : startOf(node), isProgram ? this.file.text.length : endOf(node), [
      ...this.editsIn(node),
      ...more,
    ]);
  }

  /** Puts the hand-over at the start of a scope. It is called when the file has run, so all is defined by then. */
  handOver(lift: Lift, scope: Node, depth: number): Edit {
    const next = lift.around[depth];
    const call = next && callOf(this.file, next);
    const isRunAnyway =
      next?.type === 'TSModuleBlock' ||
      (call && this.isKept(call) && isFunction(next) && next.body.type === 'BlockStatement');
    if (isRunAnyway) return this.handOver(lift, next, depth + 1);
    const block = isFunction(scope) ? scope.body : scope;
    const [first = block] = (block as { body: Node[] }).body;
    return insertion(startOf(first), this.holding(lift, depth));
  }

  private holding(lift: Lift, depth: number): Piece[] {
    const next = lift.around[depth];
    if (!next) return [`;${HELD} = () => (`, ...this.expression(lift.base), ');'];
    const block = isFunction(next) ? next.body : next;
    const body =
      block.type === 'BlockStatement'
        ? this.piecesOf(block, [this.handOver(lift, next, depth + 1)])
        : ['{', ...this.holding(lift, depth + 1), '}'];
    return [`;${HELD} = () => `, ...(isFunction(next) ? this.called(next, body) : body), ';'];
  }

  /** The node of a declared name spans its type too, as in `throttle: Throttle`, and that is no expression. */
  private expression(node: Node): Piece[] {
    return node.type === 'Identifier' ? [node.name] : this.piecesOf(node);
  }

  private called(fn: FunctionNode, body: readonly Piece[]): Piece[] {
    const call = callOf(this.file, fn);
    const receiver = call && calledAtOnce(call)?.receiver;
    const used = [...fn.params.entries()].filter(([, parameter]) => this.isKept(parameter));
    const parameters = used.flatMap(([, each]) => [
      ...this.piecesOf(each.type === 'TSParameterProperty' ? each.parameter : each),
      ',',
    ]);
    const args = used.flatMap(([index, parameter]) => {
      const given = argumentOf(this.file, fn, index);
      const customary = call ? undefined : customaryArgument(nameOf(parameter) ?? '');
      return [', (', ...(given ? this.piecesOf(given) : [customary ?? 'void 0']), ')'];
    });
    const isArrow = fn.type === 'ArrowFunctionExpression';
    const self = receiver && this.isKept(receiver) ? this.piecesOf(receiver) : [call ? 'void 0' : '{}'];
    return [
      isArrow ? '((' : '(function (',
      ...parameters.slice(0, -1),
      isArrow ? ') => ' : ') ',
      ...body,
      ').call(',
      ...self,
      ...args,
      ')',
    ];
  }

  private editsIn(root: Node): Edit[] {
    const { file } = this;
    const edits: Edit[] = [];
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (file.language === 'flow') edits.push(...withoutFlowTypes(node, file.text));
      // At the top of a classic script `this` is the global object, where esbuild would make it the exports.
      if (node.type === 'ThisExpression' && !file.isModule && ownerOfThis(file, node).type === 'Program')
        edits.push({ start: startOf(node), end: endOf(node), pieces: ['globalThis'] });
      if (node.type === 'ImportDeclaration') {
        edits.push({ start: startOf(node), end: endOf(node), pieces: this.imports(node) });
        continue;
      }
      for (const part of children(node)) {
        const cut = this.isKept(part) ? undefined : this.cut(node, part);
        if (cut) edits.push(cut);
        else pending.push(part);
      }
    }
    return edits;
  }

  private imports(node: ImportDeclaration): Piece[] {
    const from: Piece = [startOf(node.source), endOf(node)];
    const kept = node.specifiers.filter(this.isKept);
    if (kept.length === 0) return ['import ', from, ';'];
    return kept.flatMap((part) =>
      part.type === 'ImportSpecifier'
        ? ['import { ', rangeOf(part), ' } from ', from, ';']
        : ['import ', rangeOf(part), ' from ', from, ';'],
    );
  }

  /** Leaves out a part, with whatever keeps its parent well formed. Undefined for one that cannot go. */
  private cut(parent: Node, part: Node): Edit | undefined {
    const { text } = this.file;
    const by = (filler: string, start = startOf(part), end = endOf(part)): Edit => ({
      start,
      end,
      pieces: [filler],
    });
    const unused = `__unused${startOf(part)}`;
    if (part.type === 'Decorator') return by('');
    if (isClass(parent) && part === parent.superClass)
      return by('', text.lastIndexOf('extends', startOf(part)), startOf(parent.body));
    if (isFunction(parent)) {
      if ((parent.params as Node[]).includes(part)) return by(nameOf(part) === 'this' ? 'this' : unused);
      return part === parent.body ? by('{}') : undefined;
    }
    switch (parent.type) {
      case 'Program':
      case 'BlockStatement':
      case 'TSModuleBlock':
      case 'ClassBody':
        return by(';');
      case 'IfStatement':
        return part === parent.test ? undefined : by(';');
      case 'VariableDeclaration':
        return by(`${unused} = 0`);
      case 'SequenceExpression':
      case 'CallExpression':
        return part === (parent as { callee?: Node }).callee ? undefined : by('void 0');
      case 'ExportNamedDeclaration':
      case 'ObjectExpression':
      case 'ObjectPattern':
        if (part.type === 'StringLiteral') return undefined;
        COMMA.lastIndex = endOf(part);
        return by('', startOf(part), COMMA.test(text) ? COMMA.lastIndex : endOf(part));
      default:
        return undefined;
    }
  }
}

/** A file with only its kept parts, as strict or sloppy as it was. */
export function write(file: SourceFile, kept: ReadonlySet<Node>, lift: Lift | undefined): Rewritten {
  const writer = new Writer(file, (node) => kept.has(node));
  const { program, isModule, asksForStrict } = file;
  const edits = lift?.file === file ? [writer.handOver(lift, program, 0)] : [];
  if (program.interpreter) edits.push({ start: 0, end: endOf(program.interpreter), pieces: [] });
  const head = asksForStrict ? "'use strict';" : '';
  // Positions must be those of this file, not of one that it was compiled from.
  const text = file.text.replaceAll('sourceMappingURL=', 'sourceMappingOff=');
  return joined(text, [head, ...writer.piecesOf(program, edits), isModule ? '\nexport {};' : '']);
}
