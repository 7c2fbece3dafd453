import type { Node } from '@babel/types';
import { ROLES, type Role } from '../../../source/signature/names.js';
import { literalOf } from '../../../source/signature/parameters.js';
import { babel } from '../../../source/syntax/parse.js';
import { CannotJudgeError } from '../../../spec/errors.js';
import { CONTAINERS } from '../../hosts/frameworks/framework.js';
import { FRAMEWORKS, frameworkNamed } from '../../hosts/frameworks/index.js';
import { type Convention, FORMS, type Slot } from './convention.js';

// A convention as text: `(fn, wait, { leading })`, `new (fn, wait).run`, `value hook (value, wait)`.

/** Names that need no role spelt after them. */
const SYNONYMS: Readonly<Record<string, Role>> = {
  callback: 'fn',
  ...Object.fromEntries(
    ['ms', 'interval', 'delay', 'timeout', 'time', 'duration', 'period', 'threshold'].map((name) => [
      name,
      'wait',
    ]),
  ),
  immediate: 'leading',
  atBegin: 'leading',
};

const roleOfWord = (word: string): Role | undefined =>
  ROLES.find((role) => role === word) ?? (Object.hasOwn(SYNONYMS, word) ? SYNONYMS[word] : undefined);

function formatSlot(slot: Slot, isKey: boolean): string {
  const { role, name = '', keys = [], isRequired, orElse } = slot;
  const value = JSON.stringify(orElse);
  const label = isKey ? `${name}: ` : '';
  if (slot.container)
    return `${label}${slot.container}(${formatSlot({ ...slot, container: undefined }, false)})`;
  if (slot.isArray) return `${label}[${keys.map((key) => formatSlot(key, false)).join(', ')}]`;
  if (role === 'object')
    return `${label}{ ${keys.map((key) => formatSlot(key, true)).join(', ')} }${isRequired ? '!' : ''}`.replace(
      '{  }',
      '{}',
    );
  if (role === 'literal') return label + value;
  const isNamed = roleOfWord(name) === role && (isKey || role === 'leading');
  const word = isNamed
    ? name
    : isKey
      ? `${name}: ${role}`
      : role === 'boolean' || role === 'own'
        ? `${role}.${name}`
        : role;
  return orElse === undefined ? word : `${word} = ${value}`;
}

function formatList(slots: readonly Slot[]): string {
  const isShown = ({ role, keys, isRequired }: Slot): boolean =>
    role !== '_' && (keys?.length !== 0 || isRequired === true);
  const shown = slots.slice(0, slots.findLastIndex(isShown) + 1);
  return `(${shown.map((slot) => formatSlot(slot, false)).join(', ')})`;
}

export const formatPath = (path: string): string =>
  path === '' ? '' : /^\d+$/.test(path) ? `[${path}]` : `.${path}`;

export function formatConvention({
  form,
  framework,
  isNew,
  stages,
  via = '',
  members,
  each,
  passesIf,
}: Convention): string {
  const made = stages.map(formatList).join(formatPath(via)) + formatPath(members.main);
  return [
    framework !== frameworkNamed().name && framework,
    form !== 'function' && form,
    isNew && 'new',
    made,
    each &&
      (form !== 'gate' || stages.length === 0 || formatList(each) !== '()') &&
      `each ${formatList(each)}`,
    passesIf && `if ${passesIf}`,
    members.count && `then ${formatPath(members.count)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

class NotationError extends Error {}

function parseSlot(node: Node, key?: string): Slot {
  const literal = literalOf(node);
  if (literal !== undefined) return { role: 'literal', name: key, orElse: literal };
  if (node.type === 'TSNonNullExpression') return { ...parseSlot(node.expression, key), isRequired: true };
  if (node.type === 'AssignmentExpression' || node.type === 'AssignmentPattern')
    return { ...parseSlot(node.left, key), orElse: literalOf(node.right) };
  if (node.type === 'MemberExpression' && node.property.type === 'Identifier')
    return { ...parseSlot(node.object), name: node.property.name };
  if (node.type === 'CallExpression' && node.arguments[0]) {
    const container = CONTAINERS.find(
      (each) => node.callee.type === 'Identifier' && each === node.callee.name,
    );
    if (container) return { ...parseSlot(node.arguments[0], key), container };
  }
  if (node.type === 'ArrayExpression') {
    const keys = node.elements.map(
      (entry, index): Slot => (entry ? parseSlot(entry, `${index}`) : { role: '_' }),
    );
    return { role: 'object', name: key, keys, isArray: true };
  }
  if (node.type === 'ObjectExpression') {
    const keys = node.properties.map((property) => {
      if (property.type !== 'ObjectProperty' || property.key.type !== 'Identifier')
        throw new NotationError('a key is a name');
      return parseSlot(property.value, property.key.name);
    });
    return { role: 'object', ...(key && { name: key }), keys };
  }
  const role = node.type === 'Identifier' ? roleOfWord(node.name) : undefined;
  if (role && node.type === 'Identifier') return { role, name: key ?? node.name };
  throw new NotationError(
    `${node.type === 'Identifier' ? `"${node.name}"` : 'a part'} is none of ${ROLES.join(', ')}`,
  );
}

/** The argument lists and member names of a chain such as `(a).b(c)`, in order. */
function parseChain(text: string): (Slot[] | string)[] {
  const links: (Slot[] | string)[] = [];
  let node: Node = babel().parseExpression(`helper${text}`, { plugins: ['typescript'], errorRecovery: true });
  while (node.type !== 'Identifier' || node.name !== 'helper') {
    if (node.type === 'CallExpression') links.unshift(node.arguments.map((argument) => parseSlot(argument)));
    else if (node.type === 'MemberExpression')
      links.unshift(
        node.property.type === 'Identifier' ? node.property.name : String(literalOf(node.property)),
      );
    else throw new NotationError('it is no list of arguments');
    node = node.type === 'CallExpression' ? node.callee : node.object;
  }
  return links;
}

/** What may follow a gate's call: `if answer.allowed`, and `then .record`. */
const GATE_ENDING = /(?:\s+if\s+(returned|!?answer(?:\.[\w$]+)*))?(?:\s+then\s+\.([\w$]+))?\s*$/;

function parse(whole: string): Convention {
  const [ending = '', passesIf, count] = GATE_ENDING.exec(whole) ?? [];
  const text = whole.slice(0, whole.length - ending.length);
  const framework = FRAMEWORKS.find(({ name }) => text.trim().startsWith(`${name} `))?.name;
  const [, prefix = '', isNew, made = '', each] =
    /^([a-z ]*?)\s*(\bnew\b)?\s*([(.].*?)?\s*(?:\beach\s*(\(.*))?$/s.exec(
      text.trim().slice(framework?.length).trim(),
    ) ?? [];
  const form = prefix === '' ? 'function' : FORMS.find((name) => name === prefix);
  if (!form) throw new NotationError(`"${prefix}" is none of ${FORMS.join(', ')}`);
  const links = parseChain(made);
  const stages = links.filter((link) => typeof link !== 'string');
  const last = links.at(-1);
  const [perCall] = each === undefined ? [] : parseChain(each);
  // A decorator that is written without parentheses is the helper itself.
  if (stages.length === 0 && !perCall && !form.endsWith('decorator'))
    throw new NotationError('it has no list of arguments');
  return {
    form,
    ...(framework && { framework }),
    isNew: isNew !== undefined,
    stages,
    via: typeof links[1] === 'string' && links.length > 2 ? links[1] : undefined,
    members: {
      main: typeof last === 'string' ? last : '',
      ...(form === 'state hook' && { setter: '1' }),
      ...(count && { count }),
    },
    ...(passesIf && { passesIf }),
    ...(form === 'gate' && { each: [] }),
    ...(typeof perCall === 'object' && { each: perCall }),
  };
}

export function parseConvention(text: string): Convention {
  try {
    return parse(text);
  } catch (error) {
    const problem = error instanceof NotationError ? error.message : 'it is not written like a call';
    throw new CannotJudgeError(
      `Cannot read --as "${text.slice(0, 100)}": ${problem}.\nIt looks like "(fn, limit, seconds)" or "new (fn, { delay: wait }).run". docs/adapters.md has all the forms.`,
    );
  }
}
