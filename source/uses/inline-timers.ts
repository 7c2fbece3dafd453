import type { CallExpression, IfStatement, Node } from '@babel/types';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  contains,
  findNode,
  GLOBAL_OBJECT,
  isCallNode,
  isFunction,
  isMember,
  keyOf,
  namesIn,
  rootOf,
  startOf,
  unwrap,
  walk,
} from '../syntax/tree.js';
import { callTaking, consumerOf, nameGivenTo } from './nodes.js';

/** Code that limits calls with no helper around it. */
export type InlineTimer = { readonly holder: Node } & (
  | {
      readonly form: 'setTimeout' | 'requestAnimationFrame';
      /** `debounce`: each call clears the last timer. `throttle`: a call is dropped while one is set. */
      readonly kind: 'debounce' | 'throttle';
      /** All the calls that set this one handle. */
      readonly sets: readonly [CallExpression, ...CallExpression[]];
    }
  | {
      readonly form: 'gate';
      readonly kind: 'throttle';
      readonly test: Node;
      /** The value of the test that lets a call through. */
      readonly opensOn: boolean;
      /** What the time since the last call is compared with. */
      readonly wait: Node;
    }
);

/** A file without one of these words has no inline timer, and need not be parsed. */
export const TIMER_MENTION = /setTimeout|requestAnimationFrame|\.now\(\)|\.getTime\(\)/;

const CLEARS = /^(clearTimeout|clearInterval|cancelAnimationFrame)$/;
const REACTS_TO_CHANGE = /^(use\w*Effect|watch\w*|\$effect|pre|createEffect|on)$/;
const CLOCK_READING = /\.now\(\)|\.getTime\(\)|new Date\b/;

/** `timer`, `this.timer` and `timer.current`, without casts and `?.`, so that two spellings of one place are equal. */
const spelling = (file: SourceFile, node: Node): string => file.textOf(unwrap(node)).replace(/[\s?!]/g, '');

function timerForm(node: Node): 'setTimeout' | 'requestAnimationFrame' | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const [name, owner = 'window', more] = namesIn(node.callee).reverse();
  const isGlobal = more === undefined && GLOBAL_OBJECT.test(owner);
  return isGlobal && (name === 'setTimeout' || name === 'requestAnimationFrame') ? name : undefined;
}

/** The function of this file that an expression is, or names. */
function functionMeant(file: SourceFile, expression: Node | undefined): Node | undefined {
  const node = expression && unwrap(expression);
  if (!node || isFunction(node)) return node;
  const name = namesIn(node).at(-1);
  const isOwn = node.type === 'Identifier' || rootOf(node).type === 'ThisExpression';
  if (name === undefined || !isOwn) return undefined;
  const nameOf = (fn: Node): string | undefined =>
    nameGivenTo(file, calleeName(callTaking(file, fn)) === 'useCallback' ? (callTaking(file, fn) ?? fn) : fn);
  return findNode(file.program, (each) => isFunction(each) && nameOf(each) === name);
}

const isEmptyLiteral = (node: Node | undefined): boolean =>
  node === undefined ||
  node.type === 'NullLiteral' ||
  (node.type === 'Identifier' && node.name === 'undefined') ||
  ((node.type === 'BooleanLiteral' || node.type === 'NumericLiteral') && !node.value) ||
  (node.type === 'StringLiteral' && /^(idle)?$/.test(node.value));

/** A toast or a time-out: all that its callback does is to put state back, or to abort or reject. */
function onlyResets(callback: Node | undefined): boolean {
  if (!isFunction(callback)) return false;
  const parts = callback.body.type === 'BlockStatement' ? callback.body.body : [callback.body];
  return parts.every((part) => {
    const action = part.type === 'ExpressionStatement' ? part.expression : part;
    if (action.type === 'AssignmentExpression') return isEmptyLiteral(action.right);
    const name = calleeName(action);
    const isSetter = /^set[A-Z]?/.test(name) && isCallNode(action) && isEmptyLiteral(action.arguments[0]);
    return isSetter || /^(abort|reject|resolve)$/.test(name);
  });
}

/** A poll, a retry or an animation: the callback leads back to the function that set the timer. */
function setsItselfAgain(file: SourceFile, set: CallExpression, setter: Node): boolean {
  const name = nameGivenTo(file, setter) ?? nameGivenTo(file, callTaking(file, setter) ?? setter);
  const [given] = set.arguments;
  const namesSetter = (root: Node | undefined): boolean =>
    root !== undefined && findNode(root, (each) => namesIn(each).at(-1) === name) !== undefined;
  return name !== undefined && (namesSetter(given) || namesSetter(functionMeant(file, given)));
}

function handleOf(file: SourceFile, set: Node): Node | undefined {
  const parent = consumerOf(file, set);
  if (parent?.type === 'AssignmentExpression') return parent.left;
  return parent?.type === 'VariableDeclarator' ? parent.id : undefined;
}

function clearsIn(file: SourceFile, root: Node, handle: Node): Node[] {
  const wanted = handle.type === 'Identifier' ? handle.name : spelling(file, handle);
  const found: Node[] = [];
  walk(root, (node) => {
    const [given] = isCallNode(node) && CLEARS.test(calleeName(node)) ? node.arguments : [];
    if (given && spelling(file, given) === wanted) found.push(node);
  });
  return found;
}

/** The function that sets the timer first clears the handle, itself or through a function that it calls. */
function isClearedFirst(file: SourceFile, set: Node, setter: Node, handle: Node): boolean {
  const clears = clearsIn(file, file.program, handle);
  const isBefore = (node: Node): boolean =>
    startOf(node) < startOf(set) && file.scopes.around(node, isFunction) === setter;
  const clearers = clears.flatMap((clear) => {
    const fn = file.scopes.around(clear, isFunction);
    return (fn && (nameGivenTo(file, fn) ?? nameGivenTo(file, callTaking(file, fn) ?? fn))) ?? [];
  });
  return (
    clears.some(isBefore) ||
    findNode(setter, (node) => clearers.includes(calleeName(node)) && isBefore(node)) !== undefined
  );
}

/** It stands in an effect that runs again for each change, and the effect's clean-up clears it. */
function isClearedByEffect(file: SourceFile, setter: Node, handle: Node): boolean {
  const effect = callTaking(file, setter);
  if (!effect || !REACTS_TO_CHANGE.test(calleeName(effect))) return false;
  const dependencies = effect.arguments[1];
  const runsOnce = dependencies?.type === 'ArrayExpression' && dependencies.elements.length === 0;
  return !runsOnce && clearsIn(file, setter, handle).length > 0;
}

const exits = ({ consequent }: IfStatement): boolean =>
  (consequent.type === 'BlockStatement' ? consequent.body.at(-1) : consequent)?.type === 'ReturnStatement';

/** What the code assigns to, leaving out the functions inside it. */
function assignmentsIn(root: Node): Node[] {
  const targets: Node[] = [];
  walk(root, (node) => {
    if (node.type === 'AssignmentExpression') targets.push(node.left);
    return node === root || !isFunction(node);
  });
  return targets;
}

/** The flag or handle that is tested before the timer is set, is set with it, and is put back by its callback. */
function flagOf(
  file: SourceFile,
  set: CallExpression,
  setter: Node,
): { flag: Node; guard: IfStatement } | undefined {
  const callback = functionMeant(file, set.arguments[0]);
  const putBack = callback ? assignmentsIn(callback).map((each) => spelling(file, each)) : [];
  for (const flag of assignmentsIn(setter).filter((each) => putBack.includes(spelling(file, each)))) {
    const guard = findNode(
      setter,
      (node) =>
        node.type === 'IfStatement' &&
        startOf(node) < startOf(set) &&
        (contains(node, set) || exits(node)) &&
        findNode(node.test, (each) => spelling(file, each) === spelling(file, flag)),
    );
    if (guard?.type === 'IfStatement') return { flag, guard };
  }
  return undefined;
}

function limitingSet(
  file: SourceFile,
  set: CallExpression,
): { kind: 'debounce' | 'throttle'; holder: Node } | undefined {
  const setter = file.scopes.around(set, (outer) => isFunction(outer) || outer.type === 'LabeledStatement');
  if (!setter || setsItselfAgain(file, set, setter) || onlyResets(functionMeant(file, set.arguments[0])))
    return undefined;
  const handle = handleOf(file, set);
  const isCleared =
    handle &&
    (isClearedFirst(file, set, setter, handle) ||
      isClearedByEffect(file, setter, handle) ||
      (setter.type === 'LabeledStatement' && clearsIn(file, setter, handle).length > 0));
  if (isCleared) return { kind: 'debounce', holder: handle };
  const { flag } = flagOf(file, set, setter) ?? {};
  return flag && { kind: 'throttle', holder: flag };
}

/** The expression that a variable is declared with, or else the node itself. */
function declaredAs(file: SourceFile, node: Node): Node {
  const id = node.type === 'Identifier' ? file.scopes.bindingOf(node)?.ids[0] : undefined;
  const declarator = id && file.scopes.parentOf(id);
  return (declarator?.type === 'VariableDeclarator' && declarator.init) || node;
}

/** `if (now - last < wait) return; last = now;`, or the same with the work inside the `if`. */
function gateAt(file: SourceFile, statement: IfStatement): InlineTimer | undefined {
  const fn = file.scopes.around(statement, isFunction);
  const comparison = findNode(
    statement.test,
    (node) => node.type === 'BinaryExpression' && /^[<>]/.test(node.operator),
  );
  if (!fn || comparison?.type !== 'BinaryExpression') return undefined;
  const elapsed = unwrap(declaredAs(file, comparison.left));
  if (elapsed.type !== 'BinaryExpression' || elapsed.operator !== '-') return undefined;
  if (!CLOCK_READING.test(file.textOf(declaredAs(file, elapsed.left)))) return undefined;
  const stamp = assignmentsIn(fn).find((each) => spelling(file, each) === spelling(file, elapsed.right));
  const opensOn = comparison.operator.startsWith('>');
  const isGate = stamp && (opensOn ? contains(statement.consequent, stamp) : exits(statement));
  if (!isGate) return undefined;
  return {
    form: 'gate',
    kind: 'throttle',
    holder: stamp,
    test: statement.test,
    opensOn,
    wait: comparison.right,
  };
}

/** `if (busy) return; busy = true; work(); setTimeout(() => { busy = false; }, wait)`: the timer only opens the gate again. */
function lockAt(file: SourceFile, set: CallExpression): InlineTimer | undefined {
  const setter = file.scopes.around(set, isFunction);
  const found =
    setter && onlyResets(functionMeant(file, set.arguments[0])) ? flagOf(file, set, setter) : undefined;
  const wait = set.arguments[1];
  if (!found || !wait) return undefined;
  const { flag, guard } = found;
  return {
    form: 'gate',
    kind: 'throttle',
    holder: flag,
    test: guard.test,
    opensOn: contains(guard.consequent, set),
    wait,
  };
}

/** Equal for two spellings of one variable, or of one member of one class. */
function identityOf(file: SourceFile, holder: Node): string {
  const root = rootOf(holder);
  const scope =
    root.type === 'Identifier'
      ? file.scopes.bindingOf(root)?.scope
      : file.scopes.around(holder, ({ type }) => type === 'ClassBody');
  const isKeyed = isMember(holder) && keyOf(holder) === undefined;
  return `${scope ? startOf(scope) : ''} ${holder.type === 'Identifier' ? holder.name : spelling(file, holder)} ${isKeyed ? startOf(holder) : ''}`;
}

/** Those of a file, one for each handle. `isHelper` tells the project's helpers, whose timers have a check of their own. */
export function inlineTimersIn(file: SourceFile, isHelper: (node: Node) => boolean): InlineTimer[] {
  const found = new Map<unknown, InlineTimer>();
  walk(file.program, (node) => {
    if (isHelper(node)) return false;
    if (!file.owns(node)) return true;
    const gate = node.type === 'IfStatement' ? gateAt(file, node) : undefined;
    if (gate) found.set(node, gate);
    const form = timerForm(node);
    const lock = form && node.type === 'CallExpression' ? lockAt(file, node) : undefined;
    if (lock?.form === 'gate') found.set(lock.test, lock);
    const limiting = form && node.type === 'CallExpression' ? limitingSet(file, node) : undefined;
    if (!form || !limiting || node.type !== 'CallExpression') return true;
    const key = `${form} ${identityOf(file, limiting.holder)}`;
    const earlier = found.get(key);
    found.set(
      key,
      earlier && earlier.form !== 'gate'
        ? { ...earlier, sets: [...earlier.sets, node] }
        : { form, kind: limiting.kind, holder: limiting.holder, sets: [node] },
    );
    return true;
  });
  return [...found.values()];
}
