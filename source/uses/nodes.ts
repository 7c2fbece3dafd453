import type { Node } from '@babel/types';
import type { Binding } from '../syntax/scopes.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  isCast,
  isClass,
  isMember,
  keyOf,
  keysOf,
  namesIn,
  rootOf,
  unwrap,
  walk,
} from '../syntax/tree.js';

// Small questions about a node and what stands around it.

/** The node with the casts around it: the one whose parent does something with its value. */
export function withCasts(file: SourceFile, node: Node): Node {
  const parent = file.scopes.parentOf(node);
  return parent && isCast(parent) ? withCasts(file, parent) : node;
}

/** The node that does something with a value. */
export const consumerOf = (file: SourceFile, node: Node): Node | undefined =>
  file.scopes.parentOf(withCasts(file, node));

/** The right side, if the node is what an assignment writes to. */
export function assignedTo(file: SourceFile, target: Node): Node | undefined {
  const parent = consumerOf(file, target);
  return parent?.type === 'AssignmentExpression' && unwrap(parent.left) === target ? parent.right : undefined;
}

export const isReassigned = (file: SourceFile, binding: Binding): boolean =>
  file.scopes
    .referencesOf(binding)
    .some(
      (reference) =>
        assignedTo(file, reference) !== undefined || consumerOf(file, reference)?.type === 'UpdateExpression',
    );

/** `this`, or a variable such as `self` that is set to it. */
export function isThis(file: SourceFile, node: Node): boolean {
  const id = node.type === 'Identifier' ? file.scopes.bindingOf(node)?.ids[0] : undefined;
  const declarator = id && file.scopes.parentOf(id);
  const value = declarator?.type === 'VariableDeclarator' ? declarator.init : node;
  return value?.type === 'ThisExpression';
}

/** Where `this` means one kind of thing: a class, or for Vue's options and for prototypes, the file. */
export const instanceCodeOf = (file: SourceFile, node: Node): Node =>
  file.scopes.around(node, isClass) ?? file.program;

/** Each `this.a.b` in the code of the instance at `node`, for `keys` of `['a', 'b']`. */
export function membersOfThis(file: SourceFile, node: Node, keys: readonly string[]): Node[] {
  const code = instanceCodeOf(file, node);
  const found: Node[] = [];
  walk(code, (each) => {
    if (
      isMember(each) &&
      keyOf(each) === keys.at(-1) &&
      isThis(file, rootOf(each)) &&
      keysOf(each)?.join() === keys.join()
    )
      found.push(each);
    return each === code || !isClass(each);
  });
  return found;
}

/** The call that a node is an argument of. */
export function callTaking(
  file: SourceFile,
  argument: Node,
): Extract<Node, { arguments: unknown }> | undefined {
  const parent = consumerOf(file, argument);
  return parent && 'arguments' in parent && (parent.arguments as Node[]).includes(withCasts(file, argument))
    ? parent
    : undefined;
}

/** What the code calls a function or another value: the variable or key that it is given to, or its own name. */
export function nameGivenTo(file: SourceFile, node: Node): string | undefined {
  if (node.type.endsWith('Method')) return keyOf(node);
  const parent = consumerOf(file, node);
  if (parent?.type === 'VariableDeclarator') return namesIn(parent.id).at(-1);
  if (parent?.type === 'AssignmentExpression') return namesIn(parent.left).at(-1);
  if (parent?.type.endsWith('Property')) return keyOf(parent);
  const { id } = node as { id?: Node | null };
  return id?.type === 'Identifier' && node.type !== 'VariableDeclarator' ? id.name : undefined;
}

/** For the `setText` of `const [text, setText] = useState()`: the node that declares `text`. */
export function stateSetBy({ scopes }: SourceFile, setter: Node): Node | undefined {
  const id = setter.type === 'Identifier' ? scopes.bindingOf(setter)?.ids[0] : undefined;
  const pattern = id && scopes.parentOf(id);
  if (pattern?.type !== 'ArrayPattern' || pattern.elements[1] !== id) return undefined;
  const declarator = scopes.parentOf(pattern);
  const isState = declarator?.type === 'VariableDeclarator' && calleeName(declarator.init) === 'useState';
  return isState ? (pattern.elements[0] ?? pattern) : undefined;
}

export const isVueFile = ({ path, text }: SourceFile): boolean =>
  /\.vue$/i.test(path) ||
  /\bVue\.(extend|component|mixin)\(|\bnew Vue\(|\b(defineComponent|createApp)\(/.test(text);

/** Whether a call of this name keeps a function, calls it for events, and ignores its results. */
export const isEventSource = (name: string): boolean =>
  /^(add(Event)?Listener|\$?on|once|subscribe|watch|set(Timeout|Interval)|requestAnimationFrame|forEach|useEventListener|\w+Observer)$/.test(
    name,
  );

/** `timer` for each of `timer`, `this.timer`, `timer.current` and `timer[id]`. */
export function holderName(target: Node): string {
  const node = unwrap(target);
  if (isMember(node) && /^(current|value|)$/.test(keyOf(node) ?? '')) return holderName(node.object);
  return namesIn(node).at(-1) ?? '';
}
