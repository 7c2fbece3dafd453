import type { CallExpression, Node, OptionalCallExpression } from '@babel/types';
import type { Located, SourceFile } from '../syntax/source-file.js';
import {
  ANY,
  calledAtOnce,
  contains,
  isCallNode,
  isFunction,
  isMember,
  keyOf,
  lastAssigned,
  nameOf,
  namesIn,
  targetsOf,
  textOf,
  unwrap,
  walk,
} from '../syntax/tree.js';
import { bounded, isBinding, type Ref } from './paths.js';
import { globalRef, refOfName } from './steps.js';
import type { ValueTracker } from './track.js';

/** State that running an expression may change. */
export interface SideEffect extends Located {
  readonly ref: Ref;
  /** For `target = value`. */
  readonly value?: Node;
  /** For a call: the effects in the callee that bring it about. Without them, all of the call is needed. */
  readonly inner?: readonly SideEffect[];
  /** For `Object.assign(target, …)` and the like: the argument that is written, and so need not be read. */
  readonly target?: Node;
}

type Change = Pick<SideEffect, 'ref' | 'value' | 'inner' | 'target'>;

// What a call does to its receiver and arguments is told by its name, as in `config.set(…)` or `assign(config, …)`.
const CHANGES_ITS_RECEIVER =
  /^(?!addEventListener|set(Timeout|Interval|Immediate))(push|pop|shift|unshift|splice|sort|reverse|fill|use|extend|mixin|dispatch|commit|(set|add|put|delete|remove|clear|reset|update|init|config|register|define|enable|disable|install)([A-Z_]\w*|ure|iali[sz]e)?)$/;
const CHANGES_ITS_FIRST =
  /^_*(assign|extend|merge|defaults|mixin|defineProperty|defineProperties|setPrototypeOf|deleteProperty|set$)/;
const CALLS_BACK = /^(forEach|each|map|then|set(Timeout|Interval|Immediate)|queueMicrotask|nextTick)$/;

/** The assignments and calls that run when a program or function does. */
function sitesIn(code: Node): Node[] {
  const sites: Node[] = [];
  const calledHere = new Set([code]);
  walk(code, (node) => {
    if (isFunction(node)) return calledHere.has(node);
    if (node.type === 'ClassProperty' || node.type === 'ClassPrivateProperty') return node.static;
    const atOnce = calledAtOnce(node);
    if (atOnce) calledHere.add(atOnce.fn);
    else if (isCallNode(node) || /^(Assignment|Update)Expression$/.test(node.type)) sites.push(node);
    else if (node.type === 'UnaryExpression' && node.operator === 'delete') sites.push(node);
    return true;
  });
  return sites;
}

/** Finds what each statement of a file may change. */
export class SideEffects {
  private readonly known = new Map<Node, SideEffect[]>();

  constructor(private readonly tracker: ValueTracker) {}

  /** Those of a program or function. A function that calls itself has none through that call. */
  in({ file, node: code }: Located): SideEffect[] {
    const known = this.known.get(code);
    if (known) return known;
    this.known.set(code, []);
    const effects = sitesIn(code).flatMap((node) =>
      (isCallNode(node) ? this.changesByCall(file, node) : this.changesByAssignment(file, node))
        .filter(({ ref }) => !isImplausible(ref))
        .map((change) => ({ ...change, file, node })),
    );
    this.known.set(code, effects);
    return effects;
  }

  private changesByAssignment(file: SourceFile, site: Node): Change[] {
    const { left, argument } = site as { left?: Node; argument?: Node };
    const isPlain = site.type === 'AssignmentExpression' && !site.left.type.endsWith('Pattern');
    const value = isPlain ? lastAssigned(site.right) : undefined;
    const refsOf = (target: Node): Ref | Ref[] => {
      if (!isMember(target)) return (target.type === 'Identifier' && refOfName(file, target, [])) || [];
      // UMD wrappers know `module` under other names too.
      const isExports = keyOf(target) === 'exports' && !file.isModule;
      const members = this.membersOf(file, target.object, keyOf(target) ?? ANY);
      return isExports ? [...members, { file, root: file, path: [] }] : members;
    };
    return targetsOf(left ?? argument)
      .flatMap(refsOf)
      .map((ref) => ({ ref, value }));
  }

  /** A member of an object, under each name that the object has. */
  private membersOf(file: SourceFile, object: Node, key: string): Ref[] {
    // `new Thing().size = 1` is followed to the prototype, but does not change it.
    const mayBePrototype = /proto/i.test(namesIn(object).join());
    return this.tracker
      .track(file, object)
      .refs.filter(({ path }) => mayBePrototype || path.at(-1) !== 'prototype')
      .map((ref) => ({ ...ref, path: bounded([...ref.path, key]) }))
      .map((ref) => (ref.root === 'global' ? globalRef(ref.file, ref.path) : ref));
  }

  private changesByCall(file: SourceFile, call: CallExpression | OptionalCallExpression): Change[] {
    const callee = unwrap(call.callee);
    const { refs, values } = this.tracker.track(file, callee);
    if (this.tracker.isHelper(callee, values)) return [];
    const name = refs.findLast(({ root }) => root === 'global')?.path.at(-1) ?? namesIn(callee).at(-1) ?? '';
    const callbacks = CALLS_BACK.test(name)
      ? call.arguments.flatMap((argument) => this.tracker.track(file, argument).values)
      : [];
    const receiver = isMember(callee) ? callee.object : undefined;
    const writesThis = values.some(
      (fn) => isFunction(fn.node) && this.in(fn).some(({ ref }) => ref.root === fn.node),
    );
    return [
      ...(receiver && writesThis ? this.membersOf(file, receiver, ANY).map((ref) => ({ ref })) : []),
      ...this.seenByCaller(values),
      ...this.seenByCaller(callbacks).map(({ ref }) => ({ ref })),
      ...this.changesByName(file, name, receiver, call.arguments),
    ];
  }

  /** What the functions change outside themselves: one change for each piece of state, however many routes lead there. */
  private seenByCaller(functions: readonly Located[]): Change[] {
    const changes: { ref: Ref; inner: SideEffect[] }[] = [];
    for (const fn of functions.filter(({ node }) => isFunction(node) && !this.tracker.helpers.has(node))) {
      for (const effect of this.in(fn)) {
        const { file, root, path } = effect.ref;
        if (root === fn.node || (isBinding(root) && file === fn.file && contains(fn.node, root.scope)))
          continue;
        const same = changes.find(({ ref }) => ref.root === root && ref.path.join() === path.join());
        if (same) same.inner.push(effect);
        else changes.push({ ref: effect.ref, inner: [effect] });
      }
    }
    return changes;
  }

  private changesByName(file: SourceFile, name: string, receiver: Node | undefined, args: Node[]): Change[] {
    const writing = (target: Node | undefined, key: string): Change[] =>
      target ? this.membersOf(file, target, key).map((ref) => ({ ref, target })) : [];
    const [first, ...sources] = args;
    const isUtility = !receiver || /^(Object|Reflect|_|\$|jQuery|angular)$/.test(namesIn(receiver).join());
    if (isUtility && CHANGES_ITS_FIRST.test(name) && sources.length > 0) {
      if (name.endsWith('Property')) return writing(first, textOf(sources[0]) ?? ANY);
      return sources
        .flatMap((source) =>
          source.type === 'ObjectExpression' ? source.properties.map((part) => keyOf(part) ?? ANY) : ANY,
        )
        .flatMap((key) => writing(first, key));
    }
    // Compilers pass `exports` to functions of their own that fill it, as in `__exportStar(other, exports)`.
    const exports = args.filter((argument) => nameOf(argument) === 'exports');
    return [...exports, ...(CHANGES_ITS_RECEIVER.test(name) ? [receiver] : [])].flatMap((target) =>
      writing(target, ANY),
    );
  }
}

/**
 * A change that would match reads all over the file. `window[name] = …` names no global in particular, and Babel's
 * interop code holds first a WeakMap and then `Object.defineProperty` in one variable, on which it calls `set`.
 */
function isImplausible({ root, path: [name = ANY, , more] }: Ref): boolean {
  return root === 'global' && (name === ANY || (name === 'Object' && more === ANY));
}
