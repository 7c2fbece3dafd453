import type { Node } from '@babel/types';
import { getOrSet, remembered } from '../../spec/tables.js';
import { isPlainName } from '../find/recognise.js';
import { type Provenance, requiredBy } from '../syntax/provenance.js';
import type { Located, SourceFile } from '../syntax/source-file.js';
import {
  ANY,
  calledAtOnce,
  isCallNode,
  isClass,
  isFunction,
  isMember,
  keyOf,
  keysOf,
  namesIn,
  resultsOf,
  rootOf,
  walk,
} from '../syntax/tree.js';
import { type ImportGraph, isSourceFile } from './graph.js';
import { isBinding, overlaps, type Path, RESULT, type Ref, type StateRoot } from './paths.js';
import {
  alternativesOf,
  bindingSteps,
  exportSteps,
  globalRef,
  meaningOfThis,
  memberSteps,
  refOfName,
  refsOfModule,
} from './steps.js';

export interface Tracked {
  /** Every name under which the value is known. */
  readonly refs: Ref[];
  /** The functions, classes and members that it may be. */
  readonly values: Located[];
}

interface Assignment {
  readonly path: Path;
  readonly value: Node;
}

const assignmentsIn = remembered((file: SourceFile): Map<StateRoot, Assignment[]> => {
  const found = new Map<StateRoot, Assignment[]>();
  walk(file.program, (node) => {
    if (node.type !== 'AssignmentExpression') return;
    const [base, path] = [rootOf(node.left), keysOf(node.left)];
    const ref = base.type === 'Identifier' && path && refOfName(file, base, path);
    if (ref) getOrSet(found, ref.root, () => []).push({ path: ref.path, value: node.right });
  });
  return found;
});

/** Follows a value back through names, members, imports and results, without running anything. */
export class ValueTracker {
  /** The helper that is to be judged. Its calls are not followed: `debounce(save)` sets up nothing that it reads. */
  readonly helpers = new Set<Node>();

  constructor(private readonly graph: ImportGraph) {}

  /** Whether the callee is that helper, or is named like one. */
  isHelper(callee: Node, values: readonly Located[]): boolean {
    return isPlainName(namesIn(callee).at(-1) ?? '') || values.some(({ node }) => this.helpers.has(node));
  }

  track(start: SourceFile, from: Node | Ref, wanted: Path = []): Tracked {
    const tracked: Tracked = { refs: [], values: [] };
    // A node is visited once for each length of path, which ends cycles such as `node = node.next`.
    const seen = new Map<Node | StateRoot, number>();
    const isNew = (thing: Node | StateRoot, { length }: Path): boolean => {
      const lengths = seen.get(thing) ?? 0;
      seen.set(thing, lengths | (1 << length));
      return length < 8 && (lengths & (1 << length)) === 0;
    };

    const visitModule = (file: SourceFile, specifier: string, path: Path): void => {
      const other = this.graph.imported(file, specifier);
      if (isSourceFile(other)) refsOfModule(other, path).forEach(visitRef);
    };

    const follow = (file: SourceFile, steps: readonly Provenance[]): void => {
      for (const { node, specifier, isGlobal, path } of steps) {
        if (node) visit(file, node, path);
        else if (specifier !== undefined) visitModule(file, specifier, path);
        else if (isGlobal) visitRef(globalRef(file, path));
      }
    };

    const visitRef = (ref: Ref | undefined): void => {
      if (!ref) return;
      const { file, root, path } = ref;
      tracked.refs.push(ref);
      if (isBinding(root)) {
        if (!isNew(root, path)) return;
        follow(file, bindingSteps(file, root, path));
      } else if (isSourceFile(root) && isNew(root, path)) follow(file, exportSteps(this.graph, file, path));
      for (const { path: written, value } of assignmentsIn(file).get(root) ?? [])
        if (written.length <= path.length && overlaps(written, path))
          visit(file, value, path.slice(written.length));
    };

    const visit = (file: SourceFile, node: Node, path: Path): void => {
      if (!isNew(node, path)) return;
      const specifier = requiredBy(file, node);
      const alternatives = alternativesOf(node);
      if (specifier !== undefined) visitModule(file, specifier, path);
      else if (alternatives) for (const each of alternatives) visit(file, each, path);
      else if (node.type === 'Identifier') visitRef(refOfName(file, node, path));
      else if (node.type === 'ThisExpression') visitEither(file, meaningOfThis(file, node, path), path);
      else if (isMember(node)) visit(file, node.object, [keyOf(node) ?? ANY, ...path]);
      else if (isCallNode(node)) {
        if (!this.isHelper(node.callee, []))
          visit(file, calledAtOnce(node)?.fn ?? node.callee, [RESULT, ...path]);
      } else if (path.length > 0) visitInside(file, node, path);
      else tracked.values.push({ file, node });
    };

    const visitInside = (file: SourceFile, node: Node, path: Path): void => {
      const [head = ANY, ...rest] = path;
      if (this.helpers.has(node)) return;
      if (node.type === 'NewExpression') {
        if (!this.isHelper(node.callee, [])) visit(file, node.callee, ['prototype', ...path]);
      } else if (isFunction(node)) {
        if (head === RESULT) for (const result of resultsOf(node)) visit(file, result, rest);
      } else if (node.type === 'ObjectExpression' || isClass(node)) {
        follow(file, memberSteps(node, path));
        if (isClass(node) && node.superClass) visit(file, node.superClass, path);
      }
    };

    const visitEither = (file: SourceFile, thing: Node | Ref, path: Path): void =>
      'root' in thing ? visitRef(thing) : visit(file, thing, path);
    visitEither(start, from, wanted);
    return { ...tracked, refs: tracked.refs.filter(({ path }) => !path.includes(RESULT)) };
  }
}
