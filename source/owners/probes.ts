import type { Node } from '@babel/types';
import MagicString from 'magic-string';
import { SourceFile } from '../syntax/source-file.js';
import {
  endOf,
  findNode,
  isFunction,
  isMember,
  keyOf,
  nameOf,
  namesIn,
  rootOf,
  startOf,
  targetsOf,
  walk,
} from '../syntax/tree.js';
import { type Guard, guardsOf } from './guards.js';
import type { MarkedUse } from './owner.js';

// Rewrites compiled JavaScript so that a run sees its writes to state, can answer its conditions, and can stop its loops.

/** The free variable through which the rewritten code calls adapters/owners/probe.ts. */
export const PROBE_VARIABLE = '__probe';

/** In place of an id, for the guards of all uses. Where two need different answers, the first use gets its own. */
export const ALL_USES = 'all';

export interface ProbedCode {
  readonly code: string;
  readonly freeNames: readonly string[];
  /** By the id of a use: the conditions that stand between an event and that use, by their numbers. */
  readonly guards: ReadonlyMap<string, ReadonlyMap<number, Guard>>;
}

/** Built-ins that would refuse a stub, by the member of the probe that takes one too. */
const LENIENT: Readonly<Record<string, string>> = {
  'Array.isArray': 'isArray',
  'JSON.parse': 'parseJson',
  structuredClone: 'clone',
};

const TO_NUMBER = /^(Number|(Number\.)?parse(Int|Float))$/;
/** React Compiler and Vue keep what they have memoised in these. */
const COMPILER_CACHE = /^(\$|_cache)$/;

const isOfCompiler = (root: Node): boolean =>
  findNode(
    root,
    (node) => isMember(node) && COMPILER_CACHE.test(nameOf(node.object) ?? '') && node.computed,
  ) !== undefined;

/** The parts of a test that are no `!`, `&&` or `||`. */
function conditionsIn(test: Node): Node[] {
  if (test.type === 'UnaryExpression' && test.operator === '!') return conditionsIn(test.argument);
  const isJoined = test.type === 'LogicalExpression' && test.operator !== '??';
  return isJoined ? [test.left, test.right].flatMap(conditionsIn) : [test];
}

function testOf(node: Node): Node | undefined {
  if (node.type === 'IfStatement' || node.type === 'ConditionalExpression') return node.test;
  return node.type === 'LogicalExpression' && node.operator === '&&' ? node.left : undefined;
}

const BUILDS_A_VALUE: readonly Node['type'][] = ['ObjectExpression', 'ArrayExpression'];

/** Code for what reports call the place that an assignment writes to. Undefined for what the same function has made, which is no state. */
function stateName(file: SourceFile, target: Node): string | undefined {
  const { scopes } = file;
  const root = rootOf(target);
  const binding = root.type === 'Identifier' ? scopes.bindingOf(root) : undefined;
  const fn = scopes.around(target, isFunction);
  const isLocal =
    binding && (isFunction(binding.scope) ? binding.scope : scopes.around(binding.scope, isFunction)) === fn;
  const declarator = binding?.ids[0] && scopes.parentOf(binding.ids[0]);
  // A local variable may still hold an element of the page, or a store.
  const holdsOther =
    isMember(target) &&
    declarator?.type === 'VariableDeclarator' &&
    declarator.init &&
    !BUILDS_A_VALUE.includes(declarator.init.type);
  if (
    !fn ||
    isOfCompiler(target) ||
    (isLocal && !holdsOther) ||
    !(target.type === 'Identifier' || isMember(target))
  )
    return undefined;
  const isKeyed = isMember(target) && keyOf(target) === undefined;
  const names = namesIn(isKeyed ? target.object : target).filter(
    (name, index) =>
      !/^(_ctx|\$setup|\$data)$/.test(name) && (index === 0 || !/^(value|current)$/.test(name)),
  );
  const name = JSON.stringify([...(root.type === 'ThisExpression' ? ['this'] : []), ...names].join('.'));
  // The key is evaluated a second time, so it must be one that has no effects.
  const isPlainKey = isKeyed && /^[\w$.]+$/.test(file.textOf(target.property));
  return isKeyed
    ? `${name} + '[' + ${isPlainKey ? `String(${file.textOf(target.property)})` : "''"} + ']'`
    : name;
}

export function probed(path: string, javascript: string, uses: readonly MarkedUse[]): ProbedCode {
  const file = new SourceFile(path, javascript, 'js');
  const code = new MagicString(javascript);
  const numbers = new Map<Node, number>();
  const wrap = (node: Node, before: string): void =>
    void code.appendRight(startOf(node), `${PROBE_VARIABLE}.${before}(`).prependLeft(endOf(node), '))');
  const operands = new Set<Node>();
  const written = new Map<Node, string>();
  walk(file.program, (node) => {
    // What stands around a node was noted at its parent, and is put around it before what it puts there itself.
    if (written.has(node)) wrap(node, written.get(node) as string);
    if (numbers.has(node)) wrap(node, `test(${numbers.get(node)}, ${PROBE_VARIABLE}.touches, `);
    if (operands.has(node)) wrap(node, 'touch(');
    const test = testOf(node);
    for (const condition of test && !isOfCompiler(test) ? conditionsIn(test) : []) {
      if (!numbers.has(condition)) numbers.set(condition, numbers.size);
      for (const side of condition.type === 'BinaryExpression' ? [condition.left, condition.right] : []) {
        const value = side.type === 'UnaryExpression' && side.operator === 'typeof' ? side.argument : side;
        if (value.type === 'Identifier' || isMember(value)) operands.add(value);
      }
    }
    if (
      node.type === 'AssignmentExpression' &&
      !namesIn('callee' in node.right ? node.right.callee : node.right)[0]?.match(/^\$(state|derived)/)
    ) {
      const name = stateName(file, node.left);
      if (name) written.set(node.right, `write(${name}, `);
    } else if (node.type === 'VariableDeclarator' || node.type === 'ClassProperty') {
      const [target, value] = node.type === 'ClassProperty' ? [node.key, node.value] : [node.id, node.init];
      // Svelte's runes must stay where they are.
      if (
        (value?.type === 'CallExpression' || value?.type === 'NewExpression') &&
        !namesIn(value.callee)[0]?.startsWith('$')
      ) {
        const names =
          target.type === 'ArrayPattern' && target.elements.map((each) => nameOf(targetsOf(each)[0]) ?? '');
        written.set(
          value,
          names ? `pair(${JSON.stringify(names)}, ` : `named(${JSON.stringify(nameOf(target) ?? '')}, `,
        );
      }
    } else if (
      node.type === 'WhileStatement' ||
      node.type === 'DoWhileStatement' ||
      node.type === 'ForStatement'
    ) {
      if (node.test) written.set(node.test, `loop(${PROBE_VARIABLE}.touches, `);
    } else if (
      node.type === 'CallExpression' &&
      TO_NUMBER.test(namesIn(node.callee).join('.')) &&
      node.arguments[0]
    ) {
      code.update(
        startOf(node.callee),
        endOf(node.callee),
        `${PROBE_VARIABLE}.number(${file.textOf(node.callee)})`,
      );
    } else if (node.type === 'CallExpression' && Object.hasOwn(LENIENT, namesIn(node.callee).join('.'))) {
      const member = LENIENT[namesIn(node.callee).join('.')];
      code.update(startOf(node.callee), endOf(node.callee), `${PROBE_VARIABLE}.${member}`);
    }
  });
  const numbered = (use: MarkedUse): Map<number, Guard> =>
    new Map(
      [...guardsOf(file, use)].flatMap(([node, guard]) => {
        const number = numbers.get(node);
        return number === undefined ? [] : [[number, guard] as const];
      }),
    );
  const guards = new Map(uses.map((use) => [use.id, numbered(use)]));
  guards.set(ALL_USES, new Map([...guards.values()].toReversed().flatMap((each) => [...each])));
  return { code: code.toString(), freeNames: [PROBE_VARIABLE, ...file.scopes.freeNames()], guards };
}
