import type { Class, Function as FunctionNode, Node } from '@babel/types';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calledAtOnce,
  children,
  endOf,
  findNode,
  isClass,
  isFunction,
  isMember,
  keyOf,
  nameOf,
  startOf,
  targetsOf,
  textOf,
} from '../syntax/tree.js';
import { type Effect, Effects } from './effects.js';
import { type Graph, isSourceFile } from './graph.js';
import {
  ANY,
  append,
  bounded,
  isBinding,
  type Located,
  overlaps,
  type Path,
  RESULT,
  type Ref,
  type Root,
  Seen,
  SHELL,
} from './paths.js';
import { assignsOnThis, namesOnThis, ownerOfThis } from './receiver.js';
import {
  alternativesOf,
  bindingSteps,
  callOf,
  exportSteps,
  globalRef,
  memberSteps,
  namespaceMembers,
  ownNodes,
  refOfName,
  refsOfModule,
  requiredBy,
  resultsOf,
  type Step,
} from './steps.js';
import { Tracer } from './trace.js';

/** Nodes that make sense with some of their parts left out. */
const DIVISIBLE =
  /^(Program|(Block|Expression|Return)Statement|TSModule\w+|VariableDeclaration|(Import|Export)\w+|TSExportAssignment|(Sequence|Unary|Await)Expression|TS\w+Expression|TSParameterProperty)$/;
/** Members that every object or function has, and that may look at all of it. */
const INHERITED =
  /^(call|apply|bind|length|name|constructor|hasOwnProperty|propertyIsEnumerable|toString|valueOf)$/;

/** An import that the kept code uses. */
export interface Use extends Located {
  readonly specifier: string;
}

/** Works out which parts of which files must stay: what is read, and whatever may have written it. */
export class Needs {
  /** Nodes that stay, though perhaps not all their parts. */
  readonly kept = new Set<Node>();
  readonly files = new Set<SourceFile>();
  readonly reads = new Map<Root, Ref[]>();
  readonly uses: Use[] = [];
  /** Functions and blocks that are run apart from the code around them. */
  readonly lifted = new Set<Node>();
  /** Rival definitions of the helper's name. */
  readonly excluded = new Set<Node>();
  readonly tracer: Tracer;
  /** Files in which a statement was kept for what it changes. */
  readonly settingUp = new Set<SourceFile>();
  private readonly effects: Effects;
  private readonly writes = new Map<Root, Effect[]>();
  private readonly running = new Set<Node>();
  private readonly guarded = new Set<Node>();
  private readonly seenNodes = new Seen<Node>();
  private readonly seenMembers = new Seen<Node>();
  private readonly seenRoots = new Seen<Root>();
  private readonly seenEffects = new Set<Effect>();
  private readonly jobs: (() => void)[] = [];

  constructor(private readonly graph: Graph) {
    this.tracer = new Tracer(graph);
    this.effects = new Effects(this.tracer);
  }

  /** Does all that has been asked for. It is queued, since chains of names can outgrow the stack. */
  finish(): void {
    for (let job = this.jobs.pop(); job; job = this.jobs.pop()) job();
  }

  /** The value of an expression is needed, or with a path only that member of it. */
  need(file: SourceFile, node: Node, wanted: Path = []): void {
    const path = bounded(wanted);
    if (this.seenNodes.add(node, path)) this.jobs.push(() => this.provide(file, node, path));
  }

  /** A member, and for a method the members that it uses of its `this`. */
  needMember(file: SourceFile, object: Node, path: Path, rest: Path = []): void {
    this.need(file, object, [...path, ...rest]);
    if (!this.seenMembers.add(object, path)) return;
    for (const { file: home, node } of this.tracer.trace(file, object, path).values) {
      const method =
        isFunction(node) && node.type !== 'ArrowFunctionExpression'
          ? node
          : home.scopes.around(node, (outer) => outer.type.endsWith('Property'));
      if (method && method.type !== 'ObjectProperty')
        for (const name of namesOnThis(method) ?? [])
          this.needMember(file, object, [...path.slice(0, -1), name]);
    }
  }

  read(ref: Ref | undefined): void {
    if (!ref) return;
    const { file, root } = ref;
    const path = bounded(ref.path);
    // To pass the global object around is not to read all of it.
    if ((root === 'global' && (path[0] ?? ANY) === ANY) || !this.seenRoots.add(root, path)) return;
    append(this.reads, root, { ...ref, path });
    if (isBinding(root)) this.follow(file, bindingSteps(file, root, path));
    if (isSourceFile(root)) {
      this.include(root);
      this.follow(file, exportSteps(this.graph, file, path));
      this.read({ file, root, path: ['__esModule'] });
    }
    for (const effect of this.writes.get(root) ?? []) this.match(effect, path);
  }

  /** The file is evaluated. */
  include(file: SourceFile): void {
    this.files.add(file);
    this.kept.add(file.program);
    this.run(file, file.program);
  }

  /** The code may run, so its statements are weighed for what they change. */
  run(file: SourceFile, node: Node): void {
    if (this.running.has(node)) return;
    this.running.add(node);
    this.jobs.push(() => {
      for (const effect of this.effects.in({ file, node })) {
        append(this.writes, effect.ref.root, effect);
        for (const { path } of this.reads.get(effect.ref.root) ?? []) this.match(effect, path);
      }
    });
  }

  /** Keeps the way from the top of the file, or of the function, down to a node. */
  reach(file: SourceFile, node: Node): void {
    this.kept.add(node);
    const parent = file.scopes.parentOf(node);
    if (!parent || this.lifted.has(node)) return;
    const wasKept = this.kept.has(parent);
    if (isFunction(parent)) {
      const call = this.lifted.has(parent) ? undefined : callOf(file, parent);
      if (!call || wasKept) return;
      this.need(file, call, [SHELL]);
      this.kept.add(parent);
      this.reach(file, call);
      return;
    }
    this.complete(file, parent, node);
    if (!wasKept) this.reach(file, parent);
  }

  /** What else a node needs for one of its parts to run. */
  private complete(file: SourceFile, parent: Node, part: Node): void {
    if (parent.type === 'IfStatement') this.need(file, parent.test, [SHELL]);
    else if (parent.type === 'AssignmentPattern') this.need(file, parent.right);
    else if (parent.type === 'AssignmentExpression') this.need(file, parent, [SHELL]);
    else if (parent.type === 'VariableDeclarator') {
      if (parent.id.type === 'ObjectPattern') this.kept.add(parent.id);
      else if (part !== parent.id && parent.id.type !== 'Identifier') this.need(file, parent.id);
    } else if (parent.type === 'ObjectPattern') {
      if (parent.properties.at(-1)?.type === 'RestElement') this.need(file, parent);
    } else if (parent.type === 'ObjectProperty' && file.scopes.parentOf(parent)?.type === 'ObjectPattern') {
      if (parent.computed) this.need(file, parent.key);
    } else if (!DIVISIBLE.test(parent.type) && !this.kept.has(parent)) this.need(file, parent);
  }

  /** Keeps the earlier statements that can jump past a node. */
  private guard(file: SourceFile, node: Node): void {
    const parent = file.scopes.parentOf(node);
    if (!parent || this.guarded.has(node) || (isFunction(parent) && !callOf(file, parent))) return;
    this.guarded.add(node);
    const owner = file.scopes.parentOf(parent);
    if (this.lifted.has(parent) || (owner && this.lifted.has(owner) && !callOf(file, owner))) return;
    if (parent.type === 'BlockStatement' || parent.type === 'Program') {
      for (const earlier of parent.body) {
        if (endOf(earlier) > startOf(node) || isFunction(earlier)) continue;
        for (const jump of ownNodes(earlier, ({ type }) => type === 'ReturnStatement')) {
          this.need(file, jump, [SHELL]);
          this.reach(file, jump);
        }
      }
    }
    if (!this.lifted.has(parent)) this.guard(file, parent);
  }

  private match(effect: Effect, path: Path): void {
    const { file, node, ref, value } = effect;
    if (!overlaps(ref.path, path) || this.excluded.has(node)) return;
    this.jobs.push(() => {
      if (value) this.need(file, value, path.slice(ref.path.length));
      this.keep(effect);
    });
  }

  private keep(effect: Effect): void {
    if (this.seenEffects.has(effect)) return;
    this.seenEffects.add(effect);
    const { file, node, value, inner, target } = effect;
    this.settingUp.add(file);
    if (inner) {
      const call = node as Node & { callee: Node; arguments: Node[] };
      const isIndirect = isMember(call.callee) && /^(call|apply)$/.test(keyOf(call.callee) ?? '');
      this.need(file, call.callee, isIndirect ? [] : [SHELL]);
      for (const argument of call.arguments) this.need(file, argument);
      for (const each of inner) {
        if (each.value) this.need(each.file, each.value);
        this.keep(each);
      }
    } else if (target)
      for (const part of children(node)) this.need(file, part, part === target ? [SHELL] : []);
    else this.need(file, node, value ? [SHELL] : []);
    this.reach(file, node);
    this.guard(file, node);
  }

  private follow(file: SourceFile, steps: readonly Step[]): void {
    for (const { via, node, specifier, isGlobal, path } of steps) {
      if (this.excluded.has(via)) continue;
      this.reach(file, via);
      if (node) this.need(file, node, path);
      else if (specifier !== undefined) this.needModule({ file, node: via, specifier }, path);
      else if (isGlobal) this.read(globalRef(file, path));
    }
  }

  private needModule(use: Use, path: Path): void {
    this.uses.push(use);
    const other = this.graph.imported(use.file, use.specifier);
    if (isSourceFile(other)) for (const ref of refsOfModule(other, path)) this.read(ref);
  }

  private provide(file: SourceFile, node: Node, path: Path): void {
    this.kept.add(node);
    const isImport = node.type === 'CallExpression' && node.callee.type === 'Import';
    const specifier = isImport ? textOf(node.arguments[0]) : requiredBy(file, node);
    if (specifier !== undefined) {
      for (const part of children(node)) this.kept.add(part);
      this.needModule({ file, node, specifier }, isImport ? [] : path);
    } else if (node.type === 'Identifier') this.read(refOfName(file, node, path));
    else if (node.type === 'ThisExpression') this.provideThis(file, node, path);
    else if (isMember(node) && keyOf(node) !== undefined)
      this.needMember(file, node.object, [keyOf(node) as string], path);
    else if (node.type === 'UnaryExpression' && /^(typeof|!)$/.test(node.operator))
      this.need(file, node.argument, [SHELL]);
    else if (path.length === 0 || path[0] === ANY || !this.providePart(file, node, path)) {
      if (node.type === 'JSXOpeningElement' || node.type === 'JSXOpeningFragment')
        this.provideTag(file, node);
      if (isFunction(node)) this.running.add(node);
      for (const part of children(node)) this.need(file, part);
    }
  }

  private provideThis(file: SourceFile, node: Node, path: Path): void {
    const owner = ownerOfThis(file, node);
    const call = callOf(file, owner);
    const receiver = call && calledAtOnce(call)?.receiver;
    if (receiver) this.need(file, receiver, path);
    else this.read(call || owner.type === 'Program' ? globalRef(file, path) : { file, root: owner, path });
    const holder = owner.type.startsWith('Class') && file.scopes.around(owner, isClass);
    if (holder && path.length > 0 && this.kept.has(holder))
      this.need(file, holder, (owner as { static?: boolean }).static ? path : ['prototype', ...path]);
  }

  private provideTag(file: SourceFile, tag: Node): void {
    const name = findNode(tag, ({ type }) => type === 'JSXIdentifier') as { name: string } | undefined;
    for (const each of ['React', 'h', ...(name ? [name.name] : [])]) {
      const root = file.scopes.lookUp(each, tag);
      if (root) this.read({ file, root, path: [] });
    }
  }

  /** False if the node cannot be had in part. */
  private providePart(file: SourceFile, node: Node, path: Path): boolean {
    const [head = ANY, ...rest] = path;
    const alternatives = alternativesOf(node);
    const atOnce = calledAtOnce(node);
    if (node.type === 'AssignmentExpression') {
      if (node.operator === '=' && isMember(node.left)) {
        // To be written, a member needs its object, but none of its earlier values.
        this.need(file, node.left.object, [SHELL]);
        if (node.left.computed) this.need(file, node.left.property);
      } else this.need(file, node.left, node.operator === '=' ? [SHELL] : []);
      this.need(file, node.right, node.operator === '=' ? path : []);
    } else if (alternatives) {
      for (const part of children(node))
        this.need(
          file,
          part,
          alternatives.includes(part) ? path : part === (node as { test?: Node }).test ? [SHELL] : [],
        );
    } else if (atOnce) {
      for (let part: Node | undefined = atOnce.fn; part && part !== node; part = file.scopes.parentOf(part))
        this.kept.add(part);
      if (atOnce.fn.async && head !== SHELL) return false;
      this.need(file, atOnce.fn, head === SHELL ? path : [RESULT, ...path]);
    } else if (node.type === 'ReturnStatement') {
      if (node.argument) this.need(file, node.argument, path);
    } else if (INHERITED.test(head)) return false;
    else if (isFunction(node)) this.provideFunction(file, node, path);
    else if (isClass(node)) return this.provideClass(file, node, path);
    else if (node.type === 'ObjectExpression') this.provideMembers(file, node, path);
    else if (node.type === 'TSModuleDeclaration') {
      if (node.body) this.kept.add(node.body);
      for (const id of namespaceMembers(file, node, head)) this.need(file, id, rest);
    } else return false;
    return true;
  }

  private provideFunction(file: SourceFile, fn: FunctionNode, [head, ...rest]: Path): void {
    if (fn.body.type === 'BlockStatement') this.kept.add(fn.body);
    this.run(file, fn);
    if (head === 'prototype' && rest.length > 0) this.read({ file, root: fn, path: rest });
    if (head !== RESULT) return;
    for (const result of resultsOf(fn)) {
      this.need(file, result, rest);
      this.reach(file, result);
      this.guard(file, result);
    }
  }

  private provideMembers(file: SourceFile, holder: Node, path: Path): boolean {
    const steps = memberSteps(holder, path);
    for (const { via, node, path: rest } of steps) {
      this.kept.add(via);
      const { computed, key } = via as { computed?: boolean; key: Node };
      if (computed) this.need(file, key);
      if (node) this.need(file, node, rest);
    }
    return steps.length > 0;
  }

  private provideClass(file: SourceFile, node: Class, path: Path): boolean {
    this.kept.add(node.body);
    const [head, name = ANY] = path;
    if (head === 'prototype' && (name === ANY || INHERITED.test(name))) return false;
    let isOwn = this.provideMembers(file, node, path) || path.includes(SHELL);
    const maker = node.body.body.find((member) => isFunction(member) && keyOf(member) === 'constructor');
    if (head === 'prototype' && isFunction(maker)) {
      this.need(file, maker, path);
      const stored = maker.params.find(
        (each) => each.type === 'TSParameterProperty' && nameOf(targetsOf(each)[0]) === name,
      );
      if (stored) this.need(file, targetsOf(stored)[0] as Node);
      isOwn ||= stored !== undefined;
    }
    isOwn ||= assignsOnThis(node, head === 'prototype' ? name : (head as string));
    const usesSuper = memberSteps(node, path).some(({ via }) =>
      findNode(via, ({ type }) => type === 'Super'),
    );
    if (node.superClass && (!isOwn || usesSuper)) {
      this.need(file, node.superClass);
      if (maker) this.need(file, maker);
    }
    return true;
  }
}
