import { dirname } from 'node:path';
import type { Node } from '@babel/types';
import { stemOf } from '../files/place.js';
import type { SourceFile } from '../syntax/source-file.js';
import { calleeName, findNode, isClass, isFunction, keyOf, namesIn, walk } from '../syntax/tree.js';
import { callTaking, nameGivenTo } from '../uses/nodes.js';
import type { Project } from '../uses/project.js';
import type { OwnerKind } from './owner.js';

/** The code that is mounted to reach a use. A whole file has its `Program` as the node. */
export interface OwnerNode {
  readonly kind: OwnerKind;
  readonly node: Node;
  readonly name: string;
  readonly isHook: boolean;
}

const VUE_OPTION = /^(methods|setup|computed|mounted|created)$/;
/** How many functions may lie between a component and a wrapper that its module makes. */
const MOST_CALLERS = 3;

const imports = ({ program }: SourceFile, pattern: RegExp): boolean =>
  program.body.some((node) => node.type === 'ImportDeclaration' && pattern.test(node.source.value));

const isMarkupOrHook = (node: Node): boolean =>
  node.type === 'JSXElement' || node.type === 'JSXFragment' || /^use[A-Z]/.test(calleeName(node));

function usesVue2(project: Project, { path }: SourceFile): boolean {
  const range = project.rangeOf(dirname(path), 'vue');
  if (range !== undefined) return /^\D*2\b/.test(range);
  return /^\D*2\b/.test(project.rangeOf(dirname(path), 'nuxt') ?? '');
}

/** The framework whose hooks and markup the functions of a file use. */
function frameworkOf(project: Project, file: SourceFile): OwnerKind | undefined {
  if (/\.svelte(\.[jt]s)?$/i.test(file.path) || imports(file, /^svelte(\/|$)/)) return 'svelte';
  if (imports(file, /^solid-js/)) return 'solid';
  if (imports(file, /^(p?react(-native)?|next)(\/|$)/)) return 'react';
  if (/\.vue$/i.test(file.path) || imports(file, /^(vue$|@vueuse\/|#imports$)/)) return 'vue';
  if (imports(file, /^(@builder\.io|@qwik|@stencil|mithril|hono|inferno)/)) return undefined;
  const dependsOn = (...names: string[]): boolean => names.some((name) => project.dependsOn(file.path, name));
  if (dependsOn('solid-js')) return 'solid';
  if (dependsOn('vue', 'nuxt')) return 'vue';
  return dependsOn('react', 'preact') || /\.[jt]sx$/.test(file.path) ? 'react' : undefined;
}

/** `memo(forwardRef(fn))` for `fn`: the outermost call that only wraps a component. */
export function withWrappers(file: SourceFile, fn: Node, wrappers: RegExp): Node {
  const call = callTaking(file, fn);
  return call && wrappers.test(calleeName(call)) ? withWrappers(file, call, wrappers) : fn;
}

function asOwner(project: Project, file: SourceFile, node: Node): OwnerNode | undefined {
  const wrapped = withWrappers(file, node, /^(memo|forwardRef|observer|defineComponent|extend)$/);
  const given = nameGivenTo(file, wrapped) ?? nameGivenTo(file, node);
  const found = { node, name: given ?? stemOf(file.path), isHook: false };
  if (node.type === 'ObjectExpression') {
    const isOptions = node.properties.some((each) => VUE_OPTION.test(keyOf(each) ?? ''));
    if (!isOptions || (frameworkOf(project, file) !== 'vue' && !/\bVue\b/.test(file.text))) return undefined;
    const isVue2 = usesVue2(project, file) || /\bnew Vue\(|\bVue\.(extend|component)\(/.test(file.text);
    return { ...found, kind: isVue2 ? 'vue 2' : 'vue' };
  }
  if (isClass(node)) {
    const base = namesIn(node.superClass ?? node).at(-1) ?? '';
    const isReact = /^(Pure)?Component$/.test(base) && frameworkOf(project, file) === 'react';
    return { ...found, kind: isReact ? 'react class' : 'class' };
  }
  if (!isFunction(node) || node.type === 'ObjectMethod' || node.type === 'ClassMethod') return undefined;
  const kind = frameworkOf(project, file);
  const isHook = kind === 'solid' ? /^(use|create)[A-Z]/.test(given ?? '') : /^use[A-Z]/.test(given ?? '');
  if (kind && isHook) return { ...found, kind, isHook };
  const isDefault = file.scopes.parentOf(node)?.type === 'ExportDefaultDeclaration' && given === undefined;
  const isNamedSo = wrapped !== node || isDefault || /^_?[A-Z]/.test(given ?? '');
  if (!isNamedSo) return undefined;
  if (given !== undefined && file.text.includes(`${given}.prototype`)) return { ...found, kind: 'class' };
  const isComponent = (kind === 'react' || kind === 'solid') && findNode(node, isMarkupOrHook) !== undefined;
  return isComponent ? { ...found, kind } : undefined;
}

function ownerAround(project: Project, file: SourceFile, node: Node): OwnerNode | undefined {
  let found: OwnerNode | undefined;
  for (let outer = file.scopes.parentOf(node); outer; outer = file.scopes.parentOf(outer)) {
    const owner = asOwner(project, file, outer);
    // The outer one of two declares and calls the inner one, unless the inner one is a component or a class.
    if (owner && (!found || (found.isHook && !owner.isHook))) found = owner;
  }
  return found;
}

/** For `A.prototype.draw = …`: the function `A`. */
function constructorAround(project: Project, file: SourceFile, node: Node): OwnerNode | undefined {
  const statement = file.scopes.around(
    node,
    (outer) => outer.type === 'AssignmentExpression' && namesIn(outer.left)[1] === 'prototype',
  );
  const name = statement?.type === 'AssignmentExpression' ? namesIn(statement.left)[0] : undefined;
  const fn = name && findNode(file.program, (each) => isFunction(each) && nameGivenTo(file, each) === name);
  return fn ? asOwner(project, file, fn) : undefined;
}

/** The first component or class of the file that calls a wrapper which the module holds. */
function ownerCalling(project: Project, file: SourceFile, node: Node, depth = 0): OwnerNode | undefined {
  const { scopes } = file;
  const declaration = scopes.around(
    node,
    (outer) =>
      (outer.type === 'VariableDeclarator' || outer.type === 'FunctionDeclaration') &&
      outer.id?.type === 'Identifier',
  );
  const id = declaration && 'id' in declaration ? declaration.id : undefined;
  const binding = id?.type === 'Identifier' ? scopes.bindingOf(id) : undefined;
  for (const reference of binding && depth < MOST_CALLERS ? scopes.referencesOf(binding) : []) {
    const owner = ownerAround(project, file, reference) ?? ownerCalling(project, file, reference, depth + 1);
    if (owner) return owner;
  }
  return undefined;
}

/** The one component of a .vue or .svelte file. */
function singleFileComponent(project: Project, file: SourceFile): OwnerNode | undefined {
  const whole = { node: file.program, name: stemOf(file.path), isHook: false };
  if (/\.svelte$/i.test(file.path)) return { ...whole, kind: 'svelte' };
  if (!/\.vue$/i.test(file.path)) return undefined;
  let found: OwnerNode | undefined;
  walk(file.program, (node) => {
    if (node.type !== 'ExportDefaultDeclaration') return node === file.program;
    findNode(node, (each) => {
      found = isFunction(each) ? undefined : asOwner(project, file, each);
      return found;
    });
    return false;
  });
  // A plain script with no default export is a module like any other.
  const isComponent =
    /<script[^>]*\ssetup\b/.test(project.textAt(file.path)) ||
    file.program.body.some(({ type }) => type === 'ExportDefaultDeclaration');
  if (!isComponent) return undefined;
  return found && found.kind !== 'vue' ? { ...found, name: whole.name } : { ...whole, kind: 'vue' };
}

export const ownerOf = (project: Project, file: SourceFile, use: Node): OwnerNode =>
  singleFileComponent(project, file) ??
  ownerAround(project, file, use) ??
  constructorAround(project, file, use) ??
  ownerCalling(project, file, use) ?? {
    kind: 'module',
    node: file.program,
    name: stemOf(file.path),
    isHook: false,
  };
