import type { Node } from '@babel/types';
import { getOrSet } from '../../spec/tables.js';
import type { Handling } from '../../spec/uses/use.js';
import type { Binding } from '../syntax/scopes.js';
import type { Located, SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  isCallNode,
  isClass,
  isFunction,
  isMember,
  keyOf,
  keysOf,
  nameOf,
  rootOf,
  unwrap,
} from '../syntax/tree.js';
import { importersOf, isMemberNamedElsewhere, markupMentions } from './elsewhere.js';
import {
  assignedTo,
  callTaking,
  consumerOf,
  isEventSource,
  isThis,
  isVueFile,
  membersOfThis,
  withCasts,
} from './nodes.js';
import type { Origins } from './origins.js';

/** What has happened to a value on its way. */
export interface Trail {
  /** The members of the value that were taken. */
  readonly path: readonly string[];
  /** The keys that lead to the value from what is being followed, such as `current` for a ref. */
  readonly inside: readonly string[];
  /** The assignment that put it where it outlives its function. */
  readonly storedBy?: Node;
}

/** Where a trail ends. The node is the reference itself, or the call if it is called. */
export interface Site extends Located {
  readonly kind: Handling['kind'];
  readonly trail: Trail;
}

/** Calls that hand back what they are given, and the keys that then lead to it. */
const KEEPERS = new Map([
  ['useCallback', []],
  ['useRef', ['current']],
  ['useState', ['0']],
  ['ref', ['value']],
  ['shallowRef', ['value']],
  ['markRaw', []],
]);
/** The same for calls that hand back what their function returns. */
const LAZY_KEEPERS = new Map([
  ['useMemo', []],
  ['useState', ['0']],
  ['computed', ['value']],
]);
const STOPS_LISTENING = /^(remove(Event)?Listener|\$?off|unsubscribe)$/;
const ONLY_READS = /^((Unary|Binary|Conditional|Logical|Assignment)Expression|IfStatement)$/;

/** The trail of one member, or nothing if the member is not on the way to the value. */
function into(trail: Trail, key: string): Trail | undefined {
  const [next, ...inside] = trail.inside;
  if (next === undefined) return { ...trail, path: [...trail.path, key] };
  return next === key ? { ...trail, inside } : undefined;
}

const within = (trail: Trail, keys: readonly string[]): Trail => ({
  ...trail,
  inside: [...keys, ...trail.inside],
});

/**
 * Follows a wrapper from where it is made to the calls that the text shows. That says which methods and results a use
 * needs of its helper, and nominates calls for a rule to look at in a run. It gives no verdict.
 */
export class Flow {
  readonly sites: Site[] = [];
  /** A variable or member that holds the value may hold something else too. */
  isOneOfSeveral = false;
  private readonly seen = new Map<Node, Set<string>>();

  constructor(
    private readonly origins: Origins,
    private readonly start: Located,
  ) {
    this.follow(start.file, start.node, { path: [], inside: [] });
  }

  private end(kind: Site['kind'], file: SourceFile, node: Node, trail: Trail): void {
    const isHolder = trail.inside.length > 0;
    if (!isHolder || kind !== 'read') this.sites.push({ kind: isHolder ? 'lost' : kind, file, node, trail });
  }

  private follow(file: SourceFile, value: Node, trail: Trail): void {
    const node = withCasts(file, value);
    const parent = file.scopes.parentOf(node);
    const [state, states] = [`${trail.inside} ${trail.path}`, getOrSet(this.seen, node, () => new Set())];
    if (!parent || states.has(state)) return;
    states.add(state);
    // `node = node.next` and `a = { a }` would give trails without end.
    if (trail.path.length > 3 || trail.inside.length > 4) this.end('lost', file, node, trail);
    else if (isMember(parent) && parent.object === node) this.take(file, parent, trail);
    else if (isCallNode(parent) && parent.callee === node) this.end('called', file, parent, trail);
    else if (callTaking(file, node)) this.pass(file, node, parent, trail);
    else this.followOther(file, node, parent, trail);
  }

  private followOther(file: SourceFile, node: Node, parent: Node, trail: Trail): void {
    const around = file.scopes.parentOf(parent) as Node;
    const isChoice =
      (parent.type === 'ConditionalExpression' && parent.test !== node) ||
      (parent.type === 'LogicalExpression' && (parent.operator !== '&&' || parent.right === node));
    if (isChoice) {
      this.isOneOfSeveral = true;
      this.follow(file, parent, trail);
    } else if (parent.type === 'VariableDeclarator') this.store(file, parent.id, trail);
    else if (parent.type === 'AssignmentExpression' && parent.right === node) {
      this.store(file, parent.left, { ...trail, storedBy: parent });
      if (around.type !== 'ExpressionStatement') this.follow(file, parent, { ...trail, storedBy: parent });
    } else if (/^(Object|Class|ClassPrivate)Property$/.test(parent.type))
      this.storeInProperty(file, parent, trail);
    else if (parent.type === 'ReturnStatement' || parent.type === 'ArrowFunctionExpression')
      this.giveBack(file, node, trail);
    else if (parent.type === 'Decorator') this.storeInProperty(file, around, trail);
    else if (parent.type === 'ExportSpecifier')
      this.toImporters(file, nameOf(parent.exported) as string, trail);
    else if (parent.type === 'ExportDefaultDeclaration') this.toImporters(file, 'default', trail);
    else if (parent.type === 'JSXExpressionContainer') {
      const isEvent = around.type === 'JSXAttribute' && /^on[A-Z]/.test(file.textOf(around.name));
      this.end(isEvent ? 'listens' : 'handed', file, node, trail);
    } else if (
      parent.type === 'ExpressionStatement' ||
      (parent.type === 'UnaryExpression' && parent.operator === 'void')
    )
      this.end(node === withCasts(file, this.start.node) ? 'dropped' : 'read', file, node, trail);
    else {
      const isDependency =
        parent.type === 'ArrayExpression' && /^use[A-Z]/.test(calleeName(callTaking(file, parent)));
      this.end(isDependency || ONLY_READS.test(parent.type) ? 'read' : 'lost', file, node, trail);
    }
  }

  private take(file: SourceFile, member: Node, trail: Trail): void {
    const key = keyOf(member);
    const call = file.scopes.parentOf(member) as Node;
    const isInvoked = isCallNode(call) && call.callee === member && trail.inside.length === 0;
    const inner = key === undefined ? undefined : into(trail, key);
    if (key === undefined) this.end('lost', file, member, trail);
    else if (isInvoked && key === 'bind') this.follow(file, call, trail);
    else if (isInvoked && (key === 'call' || key === 'apply')) this.end('called', file, call, trail);
    else if (inner && trail.inside.length === 1) this.visit(file, member, inner);
    else if (inner) this.follow(file, member, inner);
  }

  private pass(file: SourceFile, node: Node, call: Node, trail: Trail): void {
    const name = calleeName(call);
    const keys = isCallNode(call) && call.arguments[0] === node ? KEEPERS.get(name) : undefined;
    // `Object.assign(later, { cancel })` gives it members that the helper did not.
    this.isOneOfSeveral ||= /^(assign|extend|definePropert(y|ies))$/.test(name);
    if (keys) this.follow(file, call, within(trail, keys));
    else
      this.end(
        isEventSource(name) ? 'listens' : STOPS_LISTENING.test(name) ? 'read' : 'handed',
        file,
        node,
        trail,
      );
  }

  /** A memo hands on what its function returns. Any other caller is not followed. */
  private giveBack(file: SourceFile, node: Node, trail: Trail): void {
    const fn = file.scopes.around(node, isFunction);
    const keeper = fn && callTaking(file, fn);
    const keys = LAZY_KEEPERS.get(calleeName(keeper));
    if (keeper && keys) this.follow(file, keeper, within(trail, keys));
    else this.end('lost', file, node, trail);
  }

  /** A place that names the variable or member which holds the value. */
  private visit(file: SourceFile, reference: Node, trail: Trail): void {
    const assigned = assignedTo(file, reference);
    if (!assigned) this.follow(file, reference, trail);
    else if (consumerOf(file, reference) !== trail.storedBy) this.noteOtherValue(file, assigned);
  }

  private noteOtherValue(file: SourceFile, value: Node | null | undefined): void {
    if (value && !/^(null|undefined)$/.test(file.textOf(unwrap(value)))) this.isOneOfSeveral = true;
  }

  private store(file: SourceFile, pattern: Node, trail: Trail): void {
    const target = unwrap(pattern);
    if (target.type === 'ObjectPattern' || target.type === 'ArrayPattern') {
      const parts: readonly (Node | null)[] =
        target.type === 'ObjectPattern' ? target.properties : target.elements;
      for (const [index, part] of parts.entries()) {
        if (!part) continue;
        const key = target.type === 'ArrayPattern' ? String(index) : keyOf(part);
        const inner = key === undefined ? undefined : into(trail, key);
        if (part.type === 'RestElement' || key === undefined) this.end('lost', file, part, trail);
        else if (inner) this.store(file, part.type === 'ObjectProperty' ? part.value : part, inner);
      }
      return;
    }
    const [root, keys] = [rootOf(target), keysOf(target)];
    const binding = root.type === 'Identifier' ? file.scopes.bindingOf(root) : undefined;
    if (keys?.length && isThis(file, root)) this.toInstance(file, target, keys, trail);
    else if (keys && binding) this.toVariable(file, binding, within(trail, keys));
    else this.end('lost', file, target, trail);
  }

  private toVariable(file: SourceFile, binding: Binding, trail: Trail): void {
    const { scopes, program } = file;
    const id = binding.ids[0] as Node;
    const references = scopes.referencesOf(binding);
    const declarator = scopes.parentOf(id);
    const init = declarator?.type === 'VariableDeclarator' ? declarator.init : undefined;
    for (const reference of references) this.visit(file, reference, trail);
    if (trail.storedBy && trail.inside.length === 0) this.noteOtherValue(file, init);
    // It was put on an object that others have too, such as a parameter or an element of the page.
    else if (trail.storedBy && init?.type !== 'ObjectExpression' && !KEEPERS.has(calleeName(init)))
      this.end('lost', file, id, trail);
    if (binding.scope !== program) {
      if (references.length === 0) this.end('dropped', file, id, trail);
      return;
    }
    const statement = scopes.around(id, (outer) => scopes.parentOf(outer) === program);
    if (statement?.type === 'ExportNamedDeclaration') this.toImporters(file, binding.name, trail);
    if (statement?.type === 'ExportDefaultDeclaration') this.toImporters(file, 'default', trail);
    // Other scripts and a page's attributes see the variables of a classic script.
    if (!file.isModule && !/\b(require\(|exports\b)/.test(file.text)) this.end('lost', file, id, trail);
    this.toMarkup(file, id, binding.name, trail);
  }

  private toMarkup(file: SourceFile, node: Node, name: string, trail: Trail): void {
    for (const member of markupMentions(this.origins.project, file, name)) {
      const inner = member === undefined ? trail : into(trail, member);
      if (inner) this.end('listens', file, node, inner);
    }
  }

  private toInstance(file: SourceFile, node: Node, keys: readonly string[], trail: Trail): void {
    const name = keys.at(-1) as string;
    for (const member of membersOfThis(file, node, keys)) this.visit(file, member, trail);
    if (keys.length === 1) this.toMarkup(file, node, name, trail);
    if (isMemberNamedElsewhere(this.origins.project, file, name)) this.end('lost', file, node, trail);
  }

  private storeInProperty(file: SourceFile, property: Node, trail: Trail): void {
    const key = keyOf(property);
    const holder = file.scopes.around(property, (outer) => outer.type !== 'ClassBody') as Node;
    const option = file.scopes.parentOf(holder);
    if (key === undefined) this.end('lost', file, property, trail);
    else if (isClass(holder)) this.toInstance(file, property, [key], trail);
    else if (option?.type === 'ObjectProperty' && keyOf(option) === 'methods' && isVueFile(file))
      this.toInstance(file, property, [key], trail);
    else {
      // The object's own methods have it as `this`, and so has a Vue instance whose `data` returns the object.
      this.toInstance(file, property, [key], trail);
      this.follow(file, holder, within(trail, [key]));
    }
  }

  private toImporters(file: SourceFile, name: string, trail: Trail): void {
    const { variables, isWhole } = importersOf(this.origins, file, name);
    for (const variable of variables) this.store(variable.file, variable.node, trail);
    if (!isWhole) this.end('lost', file, file.program, trail);
  }
}
