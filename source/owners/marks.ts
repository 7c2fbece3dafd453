import type { Node } from '@babel/types';
import MagicString from 'magic-string';
import { orUndefined } from '../../spec/errors.js';
import { componentScripts } from '../syntax/embedded.js';
import { parse } from '../syntax/parse.js';
import type { SourceFile } from '../syntax/source-file.js';
import { calleeName, contains, endOf, isFunction, nameOf, startOf, walk } from '../syntax/tree.js';
import { consumerOf } from '../uses/nodes.js';
import { type OwnerNode, withWrappers } from './components.js';
import { definePropsIn } from './inputs.js';
import {
  ELEMENT_VARIABLE,
  GLOBALS_VARIABLE,
  type Input,
  type MarkedUse,
  OWNER_VARIABLE,
  type TemplateElement,
} from './owner.js';

// Rewrites a file so that a run can see its uses and get hold of one owner. It keeps all that a framework's compiler
// goes by, such as the names of hooks and components, since that compiler runs afterwards.

export interface UseMark extends MarkedUse {
  /** The callees that the variable replaces, or the test of a gate. */
  readonly nodes: readonly Node[];
  readonly opensOn?: boolean;
}

function wrap(code: MagicString, node: Node, before: string, after: string): void {
  code.appendRight(startOf(node), before).prependLeft(endOf(node), after);
}

function markUse(code: MagicString, { variable, form, nodes, opensOn }: UseMark): void {
  for (const node of nodes) {
    if (form === 'gate') wrap(code, node, `${variable}(${opensOn}, `, ')');
    else if (form === 'local') wrap(code, node, `(${variable}(`, '))');
    else code.update(startOf(node), endOf(node), variable);
  }
}

function markOwner(code: MagicString, file: SourceFile, { node: own }: OwnerNode): void {
  if (own.type === 'Program') return;
  const node = withWrappers(file, own, /^(memo|forwardRef)$/);
  const parent = consumerOf(file, node);
  const isDeclaration = node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration';
  const name = isDeclaration
    ? node.id?.name
    : parent?.type === 'VariableDeclarator'
      ? nameOf(parent.id)
      : undefined;
  const statement = [node, file.scopes.around(node, ({ type }) => type === 'VariableDeclaration')][
    isDeclaration ? 0 : 1
  ];
  if (name === undefined || !statement)
    wrap(code, node, `${OWNER_VARIABLE}(`, ');'.slice(0, isDeclaration ? 2 : 1));
  else code.appendLeft(endOf(statement), `;${OWNER_VARIABLE}(${name});`);
}

/** A decorator from a stub would replace what it decorates. members.ts has read those that matter. */
function dropOtherDecorators(code: MagicString, file: SourceFile, uses: readonly UseMark[]): void {
  walk(file.program, (node) => {
    for (const decorator of ('decorators' in node && node.decorators) || [])
      if (!uses.some(({ nodes }) => nodes.some((each) => contains(decorator, each))))
        code.remove(startOf(decorator), endOf(decorator));
  });
}

/** Vue's compiler needs TypeScript's own API to read the types of props and events from other files. */
function spellOutVueTypes(code: MagicString, file: SourceFile, inputs: readonly Input[]): void {
  const [type] = definePropsIn(file)?.typeArguments?.params ?? [];
  const members = inputs.map(({ name }) => `${JSON.stringify(name)}?: any`).join('; ');
  if (type && type.type !== 'TSTypeLiteral') code.update(startOf(type), endOf(type), `{ ${members} }`);
  walk(file.program, (node) => {
    if (node.type === 'CallExpression' && calleeName(node) === 'defineEmits' && node.typeArguments)
      code.remove(startOf(node.typeArguments), endOf(node.typeArguments));
  });
}

/** In the script, Svelte compiles a handler and an assignment as it would in the markup, and then needs no DOM. */
function svelteElement({ tag, attributes, handlers, model, ref }: TemplateElement): string {
  const isCode = (text: string): boolean => orUndefined(() => parse(`(${text}\n)`, 'ts')) !== undefined;
  const getters = Object.entries(handlers)
    .filter(([, expression]) => isCode(expression))
    .map(([event, expression]) => `get ${JSON.stringify(`@${event}`)}() { return (${expression}\n); }`);
  const isPlace = (text: string | undefined): boolean => text !== undefined && /^[\w$.[\]]+$/.test(text);
  const setter = isPlace(model) ? `(__value) => { ${model} = __value; }` : '';
  const bound =
    isPlace(ref) && /^\w+$/.test(ref ?? '')
      ? `${ref} = ${ELEMENT_VARIABLE}.node(${JSON.stringify(ref)});`
      : '';
  return `\n;${bound}${ELEMENT_VARIABLE}(${JSON.stringify(tag)}, ${JSON.stringify(attributes)}, { ${getters.join(', ')} }, ${setter});`;
}

function topLevelFunctions({ program }: SourceFile): string[] {
  return program.body.flatMap((node) => {
    if (node.type === 'FunctionDeclaration') return node.id?.name ?? [];
    if (node.type !== 'VariableDeclaration') return [];
    return node.declarations.flatMap(({ id, init }) =>
      isFunction(init) || init?.type === 'CallExpression' ? (nameOf(id) ?? []) : [],
    );
  });
}

/** `text` is the whole file, of which `file` may hold only the scripts. */
export function markedCode(
  file: SourceFile,
  text: string,
  owner: OwnerNode,
  uses: readonly UseMark[],
  inputs: readonly Input[],
  elements: readonly TemplateElement[],
): string {
  const code = new MagicString(text);
  markOwner(code, file, owner);
  for (const use of uses) markUse(code, use);
  dropOtherDecorators(code, file, uses);
  if (/\.vue$/i.test(file.path)) spellOutVueTypes(code, file, inputs);
  if (/\.svelte$/i.test(file.path)) {
    const isInstance = ({ start }: { start: number }): boolean =>
      !/\bmodule\b/.test(text.slice(text.lastIndexOf('<script', start), start));
    const script = componentScripts(text).find(isInstance);
    if (script) code.appendLeft(script.end, elements.map(svelteElement).join(''));
  }
  if (!file.isModule && !/\bexports\b/.test(text))
    code.append(`\n;${GLOBALS_VARIABLE}({ ${topLevelFunctions(file).join(', ')} });`);
  return code.toString();
}
