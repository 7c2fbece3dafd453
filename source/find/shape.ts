import type { Node } from '@babel/types';
import { callOf } from '../syntax/provenance.js';
import type { Reference } from '../syntax/scopes.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  contains,
  findNode,
  isCallNode,
  isClass,
  isFunction,
  isMember,
  keyOf,
  nameOf,
  rootOf,
  targetsOf,
  unwrap,
} from '../syntax/tree.js';
import type { Definition } from './definitions.js';
import { hasMarkup, keepsTime, runsWhatItIsGiven } from './recognise.js';

// A function of any name that is written like a helper. It is listed only if probing shows that it limits calls.

/** underscore's throttle has 170 nodes. */
const MOST_NODES = 300;
/** The methods of functions, collections, promises, clocks and events that a helper has use for. */
const PLAIN_METHOD =
  /^(call|apply|bind|current|value|get|set|has|add|delete|clear|push|shift|pop|splice|slice|filter|forEach|concat|then|catch|finally|resolve|reject|now|getTime|min|max|floor|ceil|round|abs|isFinite|assign|stringify|unref|log|warn|error|preventDefault|stopPropagation|persist|(set|clear)Timeout|(request|cancel)AnimationFrame|use[A-Z]\w+)$/;
const HOOK = /^(React|use(Ref|Callback|Memo|State|(Layout)?Effect)|ref|on[A-Z]\w+)$/;
/** In characters. Larger ones are mostly generated, and would take most of the time. */
const LARGEST_FILE = 150_000;
const CLOCK = /\b(?:setTimeout|requestAnimationFrame|(?:Date|performance)\.now|new Date\(\))/g;
const CALLED =
  /(?:setTimeout|Frame)\(\s*(?:this\.)?([\w$]+)|(?:(?<![\w$.])|this\.)([\w$]+?)(?:Ref\.current)?(?:\?\.|\.apply|\.call)?\(/g;
const PARAMETERS = /(?<!\b(?:if|while|for|switch) ?)\((?=((?:[^()]|\([^()]*\))*)\)\s*(?:=>|\{|:))/g;
const PARAMETER = /(?:^|[,{])\s*(?:(?:private|public|protected|readonly) )*([\w$]+)/g;

/** Whether a parameter seems to be called near a timer or a clock. That spares nearly all files the parser. */
export function mayHoldShape(text: string): boolean {
  if (text.length > LARGEST_FILE) return false;
  for (const { index } of text.matchAll(CLOCK)) {
    const near = text.slice(Math.max(0, index - 1000), index + 500);
    const parameters = [...near.matchAll(PARAMETERS)].flatMap(([, list = '']) =>
      Array.from(list.matchAll(PARAMETER), ([, name]) => name),
    );
    for (const [, handed, name = handed ?? ''] of near.matchAll(CALLED))
      if (parameters.includes(name) && !/^(resolve|reject|r|async|function|set[A-Z]\w*)$/.test(name))
        return true;
  }
  return false;
}

/** Whether the variable or member outlives the call of the function in which it is assigned. */
function outlivesCall({ scopes }: SourceFile, target: Node, helper: Node): boolean {
  const base = rootOf(target);
  if (base.type !== 'Identifier') return base.type === 'ThisExpression';
  const scope = scopes.bindingOf(base)?.scope;
  if (!scope || !contains(helper, scope)) return true;
  // A variable of the helper's own is shared by the calls of a wrapper, which the helper must return.
  const isResult = (node: Node): boolean =>
    isFunction(helper) &&
    (node === helper.body
      ? node.type !== 'BlockStatement'
      : node.type === 'ReturnStatement' &&
        scopes.around(node, isFunction) === helper &&
        /Function|Identifier|Object|Call|Array/.test(node.argument ? unwrap(node.argument).type : ''));
  return scopes.around(target, isFunction) !== scope && findNode(helper, isResult) !== undefined;
}

/** It notes a timer, a time or a flag for the next call to find, as in `timer = setTimeout(…)` or `locked = true`. */
function remembersCalls({ file, node: helper }: Definition): boolean {
  const isNote = (node: Node): boolean => {
    if (node.type === 'AssignmentExpression') return outlivesCall(file, node.left, helper);
    const isStored = isCallNode(node) && /^(set|add|push)$/.test(calleeName(node));
    return isStored && outlivesCall(file, node.callee, helper);
  };
  const isGate = (node: Node): boolean =>
    /^(IfStatement|ConditionalExpression|LogicalExpression)$/.test(node.type) ||
    /^(clearTimeout|cancelAnimationFrame)$/.test(calleeName(node));
  return findNode(helper, isNote) !== undefined && findNode(helper, isGate) !== undefined;
}

/**
 * A helper is small and knows nothing of the application: it imports at most a framework's hooks, and calls only plain
 * methods and its own. Without this test, most of what has a timer and a callback would be loaded and run.
 */
function standsAlone({ file, node: helper }: Definition): boolean {
  const { scopes } = file;
  const isForeignName = (node: Reference): boolean => {
    const binding = scopes.bindingOf(node);
    if (!binding)
      return !(
        node.name in globalThis ||
        /^(window|arguments|\w+AnimationFrame)$/.test(node.name) ||
        HOOK.test(node.name)
      );
    if (contains(helper, binding.scope)) return false;
    const site = scopes.parentOf(binding.ids[0] as Node);
    if (site?.type.startsWith('Import')) return !HOOK.test(node.name) && node.name !== 'window';
    // A variable of a function around it belongs to a component or a service.
    return isFunction(binding.scope) && !callOf(file, binding.scope);
  };
  const own = new Set<string | undefined>();
  const methods: string[] = [];
  let size = 0;
  const foreign = findNode(helper, (node) => {
    if (/Method$|Property$/.test(node.type)) own.add(keyOf(node));
    if (node.type === 'TSParameterProperty') own.add(nameOf(targetsOf(node)[0]));
    if (node.type === 'AssignmentExpression') own.add(keyOf(node.left));
    if (isCallNode(node) && isMember(node.callee)) methods.push(keyOf(node.callee) ?? 'call');
    return ++size > MOST_NODES || (node.type === 'Identifier' && isForeignName(node));
  });
  return !foreign && methods.every((name) => PLAIN_METHOD.test(name) || own.has(name));
}

function hasShape(definition: Definition): boolean {
  const { file, node, value, site } = definition;
  if (value !== node || (site.type === 'ExportDefaultDeclaration' && 'id' in node && node.id)) return false;
  // A method that works on its object is that object's business. A class is taken as a whole.
  if (/Method|Property/.test(site.type) && isFunction(node) && /\bthis\.\w/.test(file.textOf(node)))
    return false;
  if (!(isFunction(node) ? node.params.length > 0 : isClass(node))) return false;
  return (
    standsAlone(definition) &&
    keepsTime(definition, node) &&
    !hasMarkup(node) &&
    runsWhatItIsGiven(node) &&
    remembersCalls(definition)
  );
}

/** Those that take a callback, hand it to a timer or a gate, and are neither part of a `named` helper nor hold one. */
export function shapedAmong(definitions: readonly Definition[], named: readonly Definition[]): Definition[] {
  const found: Definition[] = [];
  const isApart = ({ file, node }: Definition): boolean =>
    ![...named, ...found].some(
      (other) => other.file === file && (contains(other.node, node) || contains(node, other.node)),
    );
  for (const each of definitions) if (isApart(each) && hasShape(each)) found.push(each);
  return found;
}
