import type { Node } from '@babel/types';
import { getOrSet } from '../../spec/tables.js';
import { callOf, type Provenance } from '../syntax/provenance.js';
import { namesOnThis } from '../syntax/receiver.js';
import type { SourceFile } from '../syntax/source-file.js';
import { ANY, children, endOf, isFunction, returnsIn, startOf } from '../syntax/tree.js';
import { type SideEffect, SideEffects } from './effects.js';
import { type ImportGraph, isSourceFile } from './graph.js';
import { bounded, isBinding, overlaps, type Path, type Ref, Seen, SHELL, type StateRoot } from './paths.js';
import { type NeededImport, type NeedsQueue, provide } from './provide.js';
import { bindingSteps, exportSteps, globalRef, refsOfModule } from './steps.js';
import { ValueTracker } from './track.js';

/** Nodes that make sense with some of their parts left out. */
const DIVISIBLE =
  /^(Program|(Block|Expression|Return)Statement|TSModule\w+|VariableDeclaration|(Import|Export)\w+|TSExportAssignment|(Sequence|Unary|Await)Expression|TS\w+Expression|TSParameterProperty)$/;

/** Works out which parts of which files must stay: what is read, and whatever may have written it. */
export class Needs implements NeedsQueue {
  /** Nodes that stay, though perhaps not all their parts. */
  readonly kept = new Set<Node>();
  readonly files = new Set<SourceFile>();
  readonly reads = new Map<StateRoot, Ref[]>();
  readonly imports: NeededImport[] = [];
  /** Functions and blocks that are run apart from the code around them. */
  readonly lifted = new Set<Node>();
  /** Rival definitions of the helper's name. */
  readonly excluded = new Set<Node>();
  readonly tracker: ValueTracker;
  private readonly effects: SideEffects;
  private readonly writes = new Map<StateRoot, SideEffect[]>();
  readonly running = new Set<Node>();
  private readonly guarded = new Set<Node>();
  private readonly seenNodes = new Seen<Node>();
  private readonly seenMembers = new Seen<Node>();
  private readonly seenRoots = new Seen<StateRoot>();
  private readonly seenEffects = new Set<SideEffect>();
  private readonly jobs: (() => void)[] = [];

  constructor(private readonly graph: ImportGraph) {
    this.tracker = new ValueTracker(graph);
    this.effects = new SideEffects(this.tracker);
  }

  /** Does all that has been asked for. It is queued, since chains of names can outgrow the stack. */
  finish(): void {
    for (let job = this.jobs.pop(); job; job = this.jobs.pop()) job();
  }

  /** The value of an expression is needed, or with a path only that member of it. */
  need(file: SourceFile, node: Node, wanted: Path = []): void {
    const path = bounded(wanted);
    if (this.seenNodes.add(node, path)) this.jobs.push(() => provide(this, file, node, path));
  }

  /** A member, and for a method the members that it uses of its `this`. */
  needMember(file: SourceFile, object: Node, path: Path, rest: Path = []): void {
    this.need(file, object, [...path, ...rest]);
    if (!this.seenMembers.add(object, path)) return;
    for (const { file: home, node } of this.tracker.track(file, object, path).values) {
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
    // `factory(window)` does not count as a read of every global.
    if ((root === 'global' && (path[0] ?? ANY) === ANY) || !this.seenRoots.add(root, path)) return;
    getOrSet(this.reads, root, () => []).push({ ...ref, path });
    if (isBinding(root)) this.follow(file, bindingSteps(file, root, path));
    if (isSourceFile(root)) {
      this.include(root);
      this.follow(file, exportSteps(this.graph, file, path));
      this.read({ file, root, path: ['__esModule'] });
    }
    for (const effect of this.writes.get(root) ?? []) this.match(effect, path);
  }

  /** The file is evaluated, and so are the project's files that it imports for their effects: `import './setup.js'`. */
  include(file: SourceFile): void {
    if (this.files.has(file)) return;
    this.files.add(file);
    this.kept.add(file.program);
    this.run(file, file.program);
    for (const node of file.program.body) {
      if (node.type !== 'ImportDeclaration' || node.specifiers.length > 0) continue;
      const other = this.graph.imported(file, node.source.value);
      if (!isSourceFile(other)) continue;
      this.reach(file, node);
      this.include(other);
    }
  }

  /** The code may run, so its statements are weighed for what they change. */
  run(file: SourceFile, node: Node): void {
    if (this.running.has(node)) return;
    this.running.add(node);
    this.jobs.push(() => {
      for (const effect of this.effects.in({ file, node })) {
        getOrSet(this.writes, effect.ref.root, () => []).push(effect);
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
  guard(file: SourceFile, node: Node): void {
    const parent = file.scopes.parentOf(node);
    if (!parent || this.guarded.has(node) || (isFunction(parent) && !callOf(file, parent))) return;
    this.guarded.add(node);
    const owner = file.scopes.parentOf(parent);
    if (this.lifted.has(parent) || (owner && this.lifted.has(owner) && !callOf(file, owner))) return;
    if (parent.type === 'BlockStatement' || parent.type === 'Program') {
      for (const jump of returnsIn(parent).filter((each) => endOf(each) <= startOf(node))) {
        this.need(file, jump, [SHELL]);
        this.reach(file, jump);
      }
    }
    if (!this.lifted.has(parent)) this.guard(file, parent);
  }

  private match(effect: SideEffect, path: Path): void {
    const { file, node, ref, value } = effect;
    if (!overlaps(ref.path, path) || this.excluded.has(node)) return;
    this.jobs.push(() => {
      if (value) this.need(file, value, path.slice(ref.path.length));
      this.keep(effect);
    });
  }

  private keep(effect: SideEffect): void {
    if (this.seenEffects.has(effect)) return;
    this.seenEffects.add(effect);
    const { file, node, value, inner, target } = effect;
    if (inner) {
      const call = node as Node & { callee: Node; arguments: Node[] };
      this.need(file, call.callee, [SHELL]);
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

  private follow(file: SourceFile, steps: readonly Provenance[]): void {
    for (const { via, node, specifier, isGlobal, path } of steps) {
      if (this.excluded.has(via)) continue;
      this.reach(file, via);
      if (node) this.need(file, node, path);
      else if (specifier !== undefined) this.needModule({ file, node: via, specifier }, path);
      else if (isGlobal) this.read(globalRef(file, path));
    }
  }

  needModule(site: NeededImport, path: Path): void {
    this.imports.push(site);
    const other = this.graph.imported(site.file, site.specifier);
    if (isSourceFile(other)) for (const ref of refsOfModule(other, path)) this.read(ref);
  }
}
