import type { Node } from '@babel/types';
import { stemOf } from '../files/place.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calledAtOnce,
  children,
  contains,
  findNode,
  isCallNode,
  isClass,
  isFunction,
  isMember,
  namesIn,
  targetsOf,
  unwrap,
  walk,
} from '../syntax/tree.js';
import { type Definition, declaredValue, isDirectiveObject } from './definitions.js';

// Names and shapes only choose what to run. None of this gives a verdict.

export const MENTION = /throttl|debounc/i;

/** A name that says "this is one", and not what it is for, as `debouncedSave` and `setThrottle` do. */
const PLAIN_NAME =
  /^[_$]*(use|create|make|with|my|simple|custom|async|raf|p)?_?(throttle|debounce)(r|_?(fn|func|function|callback|async|promise|method|decorator|time|leading|trailing))?_?\d*$|^use(throttl|debounc)ed?(fn|func|function|callback|value|state|effect)?$/i;
const TIME =
  /^(setTimeout|setInterval|setImmediate|request(AnimationFrame|IdleCallback)|Date|performance|hrtime|\$timeout|now|timer|sleep|delay|raf|useTimeout\w*)$/;
const CALLS_ITS_FIRST =
  /^(set(Timeout|Interval|Immediate)|request\w+|\$timeout|apply|then|useRef|useLatest)$/;
const CALLBACK_KEY = /^(fn|func|cb|callback|handler)$/;

export const isPlainName = (name: string): boolean => PLAIN_NAME.test(name);

const lastName = (node: Node | null | undefined): string => (node && namesIn(node).at(-1)) ?? '';

export const hasMarkup = (root: Node): boolean =>
  findNode(root, ({ type }) => type === 'JSXElement' || type === 'JSXFragment') !== undefined;

function calleesIn(root: Node, leastArguments = 0): Node[] {
  const callees: Node[] = [];
  walk(root, (node) => {
    if ((isCallNode(node) || node.type === 'NewExpression') && node.arguments.length >= leastArguments)
      callees.push(
        node.callee.type === 'SequenceExpression' ? (node.callee.expressions.at(-1) as Node) : node.callee,
      );
  });
  return callees;
}

/** Whether it sets a timer or reads a clock, itself or through a function of its file. */
export function keepsTime({ file }: Definition, node: Node): boolean {
  const readsClock = (root: Node): boolean =>
    calleesIn(root).some((callee) => namesIn(callee).some((name) => TIME.test(name))) ||
    file.textOf(root).includes('.timeStamp');
  return readsClock(node) || calleesIn(node).some((callee) => readsClock(declaredValue(file, callee)));
}

/** Whether it hands something to a helper. `debouncedSave()` only calls a wrapper. */
const delegates = (node: Node): boolean =>
  calleesIn(node, 1).some((callee) =>
    MENTION.test(namesIn(callee).findLast((name) => name !== 'default') ?? ''),
  );

/** The names under which it holds what its callers give it. */
function givenNames(root: Node): Set<string> {
  const given = new Set(['arguments']);
  const takes = (fn: Node): void => {
    // `Object.assign((fn, ms) => …, { cancel })` is the function with its methods.
    if (isCallNode(fn) && lastName(fn.callee) === 'assign' && fn.arguments[0]) takes(fn.arguments[0]);
    if (isFunction(fn)) for (const target of fn.params.flatMap(targetsOf)) given.add(lastName(target));
  };
  // `useRef(fn)` and `fn.bind(this)` hold what was given. `debounce(() => send(item), ms)` holds a function of its own.
  const isGiven = (value: Node | null | undefined): boolean => {
    if (!value || isFunction(value) || value.type === 'BinaryExpression') return false;
    if (value.type === 'Identifier') return given.has(value.name);
    if (isCallNode(value) || value.type === 'NewExpression')
      return isGiven(value.callee) || isGiven(value.arguments[0]);
    return isMember(value) ? isGiven(value.object) : children(value).some(isGiven);
  };
  takes(root);
  walk(root, (node) => {
    if (node.type === 'ClassMethod' || node.type === 'ObjectMethod') takes(node);
    else if (node.type === 'ClassProperty' && node.value) takes(node.value);
    else if (
      node.type === 'AssignmentExpression' &&
      isMember(node.left) &&
      node.left.object.type === 'ThisExpression' &&
      isFunction(node.right)
    )
      takes(node.right);
    else if (node.type === 'ReturnStatement' && node.argument) takes(unwrap(node.argument));
    else if (node.type === 'ArrowFunctionExpression') takes(unwrap(node.body));
    else if (node.type === 'VariableDeclarator' && isGiven(node.init))
      for (const target of targetsOf(node.id)) given.add(lastName(target));
    else if (node.type === 'AssignmentExpression' && isGiven(node.right)) given.add(lastName(node.left));
  });
  return given;
}

/** Whether it calls a parameter or hands one to a timer. `debouncedSearch(query)` does neither, and is no helper. */
export function runsWhatItIsGiven(root: Node): boolean {
  const given = givenNames(root);
  const isGiven = (node: Node | undefined): boolean => {
    const names = node ? namesIn(node) : [];
    const called = names.filter((name) => !/^(call|apply|bind|current)$/.test(name)).at(-1) ?? '';
    const isHeld = called === 'value' ? names.length > 2 : CALLBACK_KEY.test(called);
    return given.has(called) || (isHeld && given.has(names[0] as string));
  };
  const passesOn = (callee: Node, args: readonly Node[]): boolean =>
    CALLS_ITS_FIRST.test(lastName(callee))
      ? isGiven(args[0])
      : isPlainName(lastName(callee)) && args.length > 1 && isGiven(args[0]);
  return Boolean(
    findNode(
      root,
      (node) => isCallNode(node) && (isGiven(node.callee) || passesOn(node.callee, node.arguments)),
    ),
  );
}

/** A number in the arguments, as in `createThrottle(3, 4000)` or `limiter({ wait: DELAY })`, fixes the wait. */
function isPreset(file: SourceFile, args: readonly Node[]): boolean {
  return args.some((argument) => {
    const node = declaredValue(file, unwrap(argument));
    return (
      node.type === 'NumericLiteral' || (/^(Binary|Object)/.test(node.type) && isPreset(file, children(node)))
    );
  });
}

/** `debounce = curry(…)` or `= makeLimiter(true)` defines one. `= debounce(save)`, `= require(…)` and a preset do not. */
function isMadeHere(definition: Definition, call: Node): boolean {
  if (!isCallNode(call) || isPlainName(lastName(call.callee))) return false;
  if (!call.arguments.some(isFunction) && isPreset(definition.file, call.arguments)) return false;
  const parts = [calledAtOnce(call)?.fn ?? call.callee, ...call.arguments].map((part) =>
    declaredValue(definition.file, unwrap(part)),
  );
  return parts.some((part) => isFunction(part) && keepsTime(definition, part) && runsWhatItIsGiven(part));
}

const fileName = ({ file }: Definition): string => stemOf(file.path).replaceAll('-', '');

/** A default export goes by the name of its file. */
export function helperNameOf(definition: Definition): string {
  const name = definition.names.at(-1) as string;
  return name === 'default' ? fileName(definition) : name;
}

/** A name for the thing that it makes, as `debouncedRef` and `createThrottledSignal` are, and `debouncedSearch` is not. */
const CONTAINER_NAME =
  /^_*(use|create|make|async)?_?((throttl|debounc)e[ds]?_?(ref|store|writable|derived|signal|memo|state|value|watch|effect|stream|transform|iterator|iterable)?|(ref|watch|computed)(throttl|debounc)ed?)$/i;
const REACTIVE =
  /^(customRef|watch|watchEffect|writable|readable|derived|subscribe|create(Signal|Effect|Computed)|\$state|\$effect|Transform(Stream)?)$/;

/** A form whose calls are values or events: a ref, store, signal, stream, async iterable or directive. */
function isHelperWithoutWrapper(definition: Definition): boolean {
  const { node, file } = definition;
  const name = helperNameOf(definition);
  if (isDirectiveObject(node)) return MENTION.test(name) && (keepsTime(definition, node) || delegates(node));
  if (!CONTAINER_NAME.test(name) || hasMarkup(node)) return false;
  if (!isClass(node) && !(isFunction(node) && node.params.length > 0)) return false;
  const isReactive =
    calleesIn(node).some((callee) => namesIn(callee).some((each) => REACTIVE.test(each))) ||
    /\bfor await\b|\bextends (\w+\.)?Transform/.test(file.textOf(node));
  return isReactive && (keepsTime(definition, node) || delegates(node));
}

const isHelper = (definition: Definition): boolean =>
  isWrappingHelper(definition) || isHelperWithoutWrapper(definition);

export function isWrappingHelper(definition: Definition): boolean {
  const { node, names } = definition;
  const name = helperNameOf(definition);
  if (!MENTION.test(name)) return false;
  const isPlain = isPlainName(name);
  if (!isFunction(node) && !isClass(node)) return isPlain && isMadeHere(definition, node);
  if (hasMarkup(node)) return false;
  if (names[0] === 'Function' && names[1] === 'prototype') return true;
  const isTimed = keepsTime(definition, node);
  const limitsCalls = isTimed || delegates(node);
  if (/^use[A-Z]/.test(name))
    return isPlain ? limitsCalls : isTimed && (/(Value|State|Ref)$/.test(name) || runsWhatItIsGiven(node));
  if (runsWhatItIsGiven(node)) return isPlain || limitsCalls;
  if (isFunction(node) && isOperator(node)) return true;
  if (!isPlain) return false;
  // A constructor leaves the callback to its methods, and an operator has none.
  if (isClass(node)) return limitsCalls;
  if (definition.file.text.includes(`${name}.prototype`))
    return /setTimeout|Date\b/.test(definition.file.text);
  return limitsCalls && node.params.length > 0 && returnsFunction(node);
}

/** It pipes a source that it is given, through an operator that is timed by one of its own parameters. */
function isOperator(fn: Node): boolean {
  const given = givenNames(fn);
  const calls = (fits: (callee: string[], first: string) => boolean): boolean =>
    findNode(fn, (node) => isCallNode(node) && fits(namesIn(node.callee), lastName(node.arguments[0]))) !==
    undefined;
  return (
    calls(([source = '', method]) => method === 'pipe' && given.has(source)) &&
    calls(
      (callee, first) =>
        /^(throttleTime|debounceTime|auditTime|timer)$/.test(callee.at(-1) ?? '') && given.has(first),
    )
  );
}

function returnsFunction(fn: Node): boolean {
  const resultOf = (node: Node): Node | null | undefined =>
    node.type === 'ReturnStatement'
      ? node.argument
      : node.type === 'ArrowFunctionExpression'
        ? node.body
        : undefined;
  const mayBeOne = (result: Node | null | undefined): unknown =>
    result && /Function|Call|Identifier|Object|Member|New/.test(unwrap(result).type);
  return findNode(fn, (node) => mayBeOne(resultOf(node))) !== undefined;
}

/** The throttles and debounces among a file's definitions, each once. */
export function helpersAmong(definitions: readonly Definition[]): Definition[] {
  const helpers = definitions.filter(isHelper);
  const isOwnName = ({ value, node, site }: Definition): boolean =>
    value === node && site.type !== 'ExportDefaultDeclaration';
  const isPartOf = (inner: Definition, outer: Definition): boolean => {
    if (inner.node === outer.node || inner.file !== outer.file) return false;
    // A static method is a helper of its own, whatever its class is called.
    if ((inner.site as { static?: boolean }).static) return false;
    return contains(outer.node, inner.node) || inner.names.slice(0, -1).join() === `${outer.names},prototype`;
  };
  const holdsStatic = (outer: Definition): boolean =>
    isClass(outer.node) &&
    helpers.some(({ site }) => (site as { static?: boolean }).static && contains(outer.node, site));
  return helpers.filter((each) => {
    const same = helpers.filter(({ node }) => node === each.node);
    return (
      (same.find(isOwnName) ?? same[0]) === each &&
      !holdsStatic(each) &&
      !helpers.some((outer) => isPartOf(each, outer))
    );
  });
}

/** Whatever its name, it may be a helper: it is no component, and it runs what it is given. */
export const wrapsCallback = ({ node }: Definition): boolean =>
  isFunction(node) && !hasMarkup(node) && runsWhatItIsGiven(node);

/** The one export of a file such as `throttle.ts` that could be what the file is named for. */
export function namesakeAmong(definitions: readonly Definition[]): Definition[] {
  const fitting = definitions.filter((each) => {
    const { node, names, isExported } = each;
    const isOffered = isExported && names.length === 1 && (isFunction(node) || isClass(node));
    return (
      isOffered &&
      isPlainName(fileName(each)) &&
      !hasMarkup(node) &&
      keepsTime(each, node) &&
      runsWhatItIsGiven(node)
    );
  });
  return new Set(fitting.map(({ node }) => node)).size === 1 ? fitting.slice(0, 1) : [];
}
