import type { CallExpression, NewExpression, Node, OptionalCallExpression } from '@babel/types';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calledAtOnce,
  contains,
  isCall,
  isClass,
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
import { ANY, bounded, isBinding, type Located, type Path, type Ref, type Root } from './paths.js';
import { callOf, globalRef, refOfName } from './steps.js';
import type { Tracer } from './trace.js';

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

type Call = CallExpression | OptionalCallExpression | NewExpression;
type Change = Pick<SideEffect, 'ref' | 'value' | 'inner' | 'target'>;

// Code that cannot be read, that of the platform and of packages, is judged by the name of the function.
const CHANGES_ITS_RECEIVER =
  /^(?!addEventListener|set(Timeout|Interval|Immediate))(push|pop|shift|unshift|splice|sort|reverse|fill|use|extend|mixin|dispatch|commit|(set|add|put|delete|remove|clear|reset|update|init|config|register|define|enable|disable|install)([A-Z_]\w*|ure|iali[sz]e)?)$/;
const CHANGES_ITS_FIRST =
  /^_*(assign|extend|merge|defaults|mixin|defineProperty|defineProperties|setPrototypeOf|deleteProperty|set$)/;
const CALLS_BACK =
  /^(forEach|each|map|flatMap|filter|reduce|some|every|find|from|then|catch|finally|Promise|set(Timeout|Interval|Immediate)|queueMicrotask|nextTick)$/;

/** The assignments and calls that run when a program or function does. */
export function sitesIn(code: Node): Node[] {
  const sites: Node[] = [];
  const calledHere = new Set([code]);
  walk(code, (node) => {
    if (isFunction(node)) return calledHere.has(node);
    if (node.type === 'ClassProperty' || node.type === 'ClassPrivateProperty') return node.static;
    const atOnce = calledAtOnce(node);
    if (atOnce) calledHere.add(atOnce.fn);
    else if (isCall(node) || /^(New|Assignment|Update)Expression$/.test(node.type)) sites.push(node);
    else if (node.type === 'UnaryExpression' && node.operator === 'delete') sites.push(node);
    return true;
  });
  return sites;
}

export class Effects {
  private readonly ofFunctions = new Map<Node, SideEffect[]>();

  constructor(private readonly tracer: Tracer) {}

  /** Those of a program or function. In a cycle of calls, the way back adds nothing. */
  in({ file, node: code }: Located): SideEffect[] {
    const known = this.ofFunctions.get(code);
    if (known) return known;
    this.ofFunctions.set(code, []);
    const effects = sitesIn(code).flatMap((node) =>
      merged(this.changesBy(file, node)).map((change) => ({ ...change, file, node })),
    );
    this.ofFunctions.set(code, effects);
    return effects;
  }

  private changesBy(file: SourceFile, site: Node): Change[] {
    if (isCall(site) || site.type === 'NewExpression') return this.changesByCall(file, site);
    const { left, argument } = site as { left?: Node; argument?: Node };
    const isPlain = site.type === 'AssignmentExpression' && !site.left.type.endsWith('Pattern');
    const value = isPlain ? lastAssigned(site.right) : undefined;
    return targetsOf(left ?? argument).flatMap((target): Change[] => {
      if (isMember(target))
        return [
          ...this.bySetters(file, target),
          ...[
            ...this.membersOf(file, target.object, [keyOf(target) ?? ANY]),
            ...this.exportsIn(file, target),
          ].map((ref) => ({ ref, value })),
        ];
      const ref = target.type === 'Identifier' ? refOfName(file, target, []) : undefined;
      return ref ? [{ ref, value }] : [];
    });
  }

  private bySetters(file: SourceFile, target: Node & { object: Node }): Change[] {
    return this.tracer
      .trace(file, target)
      .values.filter(({ node }) => (node as { kind?: string }).kind === 'set')
      .flatMap((setter) =>
        this.seenOutside(setter, target, (index, path) =>
          index < 0 ? this.membersOf(file, target.object, path) : [],
        ),
      )
      .map(([ref]) => ({ ref }));
  }

  /** Wrappers know `module` under other names too. */
  private exportsIn(file: SourceFile, target: Node): Ref[] {
    return namesIn(target).at(-1) === 'exports' && !file.isModule ? [{ file, root: file, path: [] }] : [];
  }

  /** A member of an object, under all the names that the object has where the code stands. */
  private membersOf(file: SourceFile, object: Node | undefined, path: Path, within: Path = []): Ref[] {
    if (!object) return [];
    return this.tracer
      .trace(file, object, within)
      .refs.filter(
        (ref) => !isOutOfSight(ref, object) && (ref.path.at(-1) !== 'prototype' || isNamed(object, ref)),
      )
      .map((ref) =>
        ref.root === 'global'
          ? globalRef(ref.file, [...ref.path, ...path])
          : { ...ref, path: [...ref.path, ...path] },
      )
      .map((ref) => ({ ...ref, path: bounded(ref.path) }));
  }

  private changesByCall(file: SourceFile, call: Call): Change[] {
    let callee = unwrap(call.callee);
    let args: readonly Node[] = call.arguments;
    let receiver = isMember(callee) ? (callee.object as Node) : undefined;
    if (isMember(callee) && /^(call|apply)$/.test(keyOf(callee) ?? '')) {
      [receiver, ...args] = args;
      callee = callee.object;
    }
    const { refs, values } = this.tracer.trace(file, callee);
    if (this.tracer.isUse(callee, values)) return [];
    const functions = values.flatMap(({ file: home, node }) => {
      const fn = isClass(node) ? node.body.body.find((member) => keyOf(member) === 'constructor') : node;
      return isFunction(fn) ? { file: home, node: fn } : [];
    });
    const name = refs.findLast(({ root }) => root === 'global')?.path.at(-1) ?? namesIn(callee).at(-1) ?? '';
    const calledBack = functions.length > 0 || CALLS_BACK.test(name) ? args : [];
    return [
      ...functions.flatMap((fn) =>
        this.seenOutside(fn, call, (index, path) =>
          this.membersOf(file, index < 0 ? receiver : args[index], path),
        ).flatMap(([ref, effect]): Change[] =>
          // What a factory keeps in its closure belongs to the one object whose method this is.
          receiver && isOutOfSight(ref, call)
            ? this.membersOf(file, receiver, [ANY]).map((each) => ({ ref: each }))
            : [{ ref, inner: call.type === 'NewExpression' ? undefined : [effect] }],
        ),
      ),
      ...calledBack
        .flatMap((argument) => this.tracer.trace(file, argument).values)
        .filter(({ node }) => isFunction(node) && !this.tracer.helpers.has(node))
        .flatMap((fn) =>
          this.seenOutside(fn, call, (index, path) =>
            index === 0 ? this.membersOf(file, receiver, path, [ANY]) : [],
          ),
        )
        .map(([ref]) => ({ ref })),
      ...(functions.length > 0 ? [] : this.presumed(file, name, receiver, args)),
    ];
  }

  /** A function's effects less those on its own variables. `given` maps a parameter, or -1 for `this`. */
  private seenOutside(
    fn: Located,
    call: Node,
    given: (index: number, path: Path) => Ref[],
  ): [Ref, SideEffect][] {
    const { params } = fn.node as { params: Node[] };
    return this.in(fn).flatMap((effect) => {
      const { file, root, path } = effect.ref;
      const pair = (ref: Ref): [Ref, SideEffect] => [ref, effect];
      if (root === fn.node) return call.type === 'NewExpression' ? [] : given(-1, path).map(pair);
      if (!isBinding(root) || file !== fn.file || !contains(fn.node, root.scope)) return [pair(effect.ref)];
      const index = params.findIndex((parameter) => root.ids.some((id) => contains(parameter, id)));
      return index < 0 || path.length === 0 ? [] : given(index, path).map(pair);
    });
  }

  private presumed(
    file: SourceFile,
    name: string,
    receiver: Node | undefined,
    args: readonly Node[],
  ): Change[] {
    const writing = (target: Node | undefined, key: string): Change[] =>
      this.membersOf(file, target, [key]).map((ref) => ({ ref, target }));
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
    // Compilers pass `exports` to helpers of their own, which fill it.
    const exports = args.filter((argument) => nameOf(argument) === 'exports');
    return [...exports, ...(CHANGES_ITS_RECEIVER.test(name) ? [receiver] : [])].flatMap((target) =>
      writing(target, ANY),
    );
  }
}

/** `new Thing().size = 1` is traced to the prototype, but does not change it. */
const isNamed = (object: Node, { path }: Ref): boolean =>
  namesIn(object).length > 0 &&
  (namesIn(object).at(-1) === path.at(-1) || /proto/i.test(namesIn(object).join()));

/** A variable of a function that the code is not in: each call of that function has one of its own. */
function isOutOfSight({ file, root }: Ref, code: Node): boolean {
  if (!isBinding(root)) return false;
  const isCalled = (node: Node): boolean => isFunction(node) && !callOf(file, node);
  const isOwnName = (root.scope as { id?: Node }).id === root.ids[0];
  const owner = isCalled(root.scope) && !isOwnName ? root.scope : file.scopes.around(root.scope, isCalled);
  return owner !== undefined && !file.scopes.around(code, (outer) => outer === owner);
}

/** Any global at all, or a member of a function such as `Object.keys`: those come of confused aliases. */
function isImplausible([name = ANY, member = '', more]: Path): boolean {
  return (
    name === ANY ||
    (name === 'Object' && more !== undefined && typeof Reflect.get(Object, member) === 'function')
  );
}

/** One for each piece of state, or a deep chain of calls would multiply them. */
function merged(changes: readonly Change[]): Change[] {
  const byRoot = new Map<Root, Map<string, Change>>();
  for (const change of changes) {
    const { root, path } = change.ref;
    if (root === 'global' && isImplausible(path)) continue;
    const byPath = byRoot.get(root) ?? new Map<string, Change>();
    const known = byPath.get(path.join());
    byRoot.set(
      root,
      byPath.set(
        path.join(),
        known
          ? { ...known, inner: known.inner && change.inner && [...known.inner, ...change.inner] }
          : change,
      ),
    );
  }
  return [...byRoot.values()].flatMap((byPath) => [...byPath.values()]);
}
