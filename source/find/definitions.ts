import type { Node } from '@babel/types';
import { moduleExports } from '../syntax/exports.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calledAtOnce,
  GLOBAL_OBJECT,
  isCallNode,
  isCast,
  isClass,
  isFunction,
  keyOf,
  lastAssigned,
  nameOf,
  namesIn,
  textOf,
  unwrap,
  walk,
} from '../syntax/tree.js';

/** A place where a file gives a name to something that may be a function. */
export interface Definition {
  readonly file: SourceFile;
  /** Such as `['Lib', 'debounce']`. */
  readonly names: readonly string[];
  /** The declaration, assignment, member or export. */
  readonly site: Node;
  /** What the site says. */
  readonly value: Node;
  /** The same, or what it stands for if it is another name of the file. */
  readonly node: Node;
  /** Whether importing the file gives it, alone or as a member. */
  readonly isExported: boolean;
  /** How many functions lie around it. */
  readonly depth: number;
}

const MAY_BE_FUNCTION = /Function|Class|Method|Call|Identifier|Member|Conditional|Logical|ExportSpecifier/;

/** A Vue directive. A component has hooks of the same names, which take no element. */
export function isDirectiveObject(node: Node): boolean {
  const isMountHook = (member: Node): boolean => {
    const hook = member.type === 'ObjectProperty' ? member.value : member;
    return (
      /^(created|beforeMount|mounted|bind|inserted)$/.test(keyOf(member) ?? '') &&
      isFunction(hook) &&
      /^\$?(el|elem|element|node|dom|target)$/.test(nameOf(hook.params[0]) ?? '')
    );
  };
  return node.type === 'ObjectExpression' && node.properties.some(isMountHook);
}

/** What a variable is given where it is declared. */
export function declaredValue(file: SourceFile, node: Node, steps = 0): Node {
  const { scopes } = file;
  const id = node.type === 'Identifier' && steps < 10 ? scopes.bindingOf(node)?.ids.at(-1) : undefined;
  const site = id && scopes.parentOf(id);
  if (site?.type === 'VariableDeclarator' && site.init)
    return declaredValue(file, unwrap(site.init), steps + 1);
  return (isFunction(site) || isClass(site)) && 'id' in site && site.id === id ? site : node;
}

function assignedNames(target: Node): string[] {
  const names = namesIn(target);
  const exported = /^(module\.exports|exports(?=\.))(\.default)?(?=\.|$)/;
  if (exported.test(names.join('.'))) return names.join('.').replace(exported, 'default').split('.');
  return names.length > 1 && (GLOBAL_OBJECT.test(names[0] as string) || names[0] === 'root')
    ? names.slice(1)
    : names;
}

/** What the code around an object, class or function calls it. */
function namesGivenTo(file: SourceFile, node: Node): string[] {
  const { scopes } = file;
  const parent = scopes.parentOf(node);
  const own = isClass(node) ? nameOf(node.id) : undefined;
  if (own !== undefined) return [own];
  if (parent && isCast(parent)) return namesGivenTo(file, parent);
  switch (parent?.type) {
    case 'VariableDeclarator':
      return namesIn(parent.id);
    case 'AssignmentExpression':
      return assignedNames(parent.left);
    case 'ObjectProperty':
    case 'ClassProperty':
      return memberNames(file, parent);
    case 'ExportDefaultDeclaration':
    case 'TSExportAssignment':
      return ['default'];
    case 'ReturnStatement': {
      const fn = scopes.around(parent, isFunction);
      const call = fn && scopes.around(fn, isCallNode);
      return call && calledAtOnce(call)?.fn === fn ? namesGivenTo(file, call) : [];
    }
    case 'CallExpression': {
      const [first, key] = parent.arguments;
      const method = namesIn(parent.callee).at(-1) ?? '';
      if (method === 'freeze') return namesGivenTo(file, parent);
      if (!first || first === node || !/^(assign|extend|defineProperty)$/.test(method)) return [];
      return [
        ...assignedNames(first),
        ...(method === 'defineProperty' ? [textOf(key) ?? '', 'descriptor'] : []),
      ];
    }
    default:
      return [];
  }
}

function memberNames(file: SourceFile, member: Node): string[] {
  const key = keyOf(member);
  const holder = file.scopes.around(member, (outer) => outer.type !== 'ClassBody');
  if (key === undefined || !holder || holder.type === 'ObjectPattern') return [];
  const outer = namesGivenTo(file, holder);
  if (outer.at(-1) === 'descriptor' && key === 'value') return outer.slice(0, -1);
  return [
    ...outer,
    ...(isClass(holder) && !(member as { static?: boolean }).static ? ['prototype'] : []),
    key,
  ];
}

/** The `A` and `B` of `namespace A.B {}`. */
const dottedNames = (id: Node): string[] =>
  id.type === 'TSQualifiedName' ? [...dottedNames(id.left), id.right.name] : [nameOf(id) ?? ''];

function namespacesAround(file: SourceFile, node: Node): string[] {
  const outer = file.scopes.around(node, (each) => each.type === 'TSModuleDeclaration' || isFunction(each));
  return outer?.type === 'TSModuleDeclaration'
    ? [...namespacesAround(file, outer), ...dottedNames(outer.id)]
    : [];
}

function namedAt(
  file: SourceFile,
  site: Node,
): [names: string[], value: Node | null | undefined] | undefined {
  switch (site.type) {
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return site.id ? [[...namespacesAround(file, site), site.id.name], site] : undefined;
    case 'VariableDeclarator':
      return site.init ? [[...namespacesAround(file, site), ...namesIn(site.id)], site.init] : undefined;
    case 'AssignmentExpression':
      return [assignedNames(site.left), site.right];
    case 'ObjectMethod':
    case 'ClassMethod':
      return site.kind === 'method' ? [memberNames(file, site), site] : undefined;
    case 'ObjectProperty':
    case 'ClassProperty':
      return [memberNames(file, site), site.value];
    case 'ExportDefaultDeclaration':
      return [['default'], site.declaration];
    case 'TSExportAssignment':
      return [['default'], site.expression];
    case 'ExportSpecifier':
      return [[nameOf(site.exported) ?? ''], isReExport(file, site) ? site : site.local];
    case 'CallExpression': {
      // `app.directive('debounce', { … })`
      const [name, directive] = site.arguments;
      const isRegistration =
        namesIn(site.callee).at(-1) === 'directive' && directive && isDirectiveObject(directive);
      return isRegistration ? [[textOf(name) ?? ''], directive] : undefined;
    }
    case 'FunctionExpression': {
      // Its own name counts where nothing else gives it one, as in `return function debounce() {}`.
      const given = namesGivenTo(file, site);
      return site.id && given.at(-1) !== site.id.name ? [[site.id.name], site] : undefined;
    }
    default:
      return undefined;
  }
}

function isReExport({ scopes }: SourceFile, specifier: Node): boolean {
  return Boolean((scopes.parentOf(specifier) as { source?: Node }).source);
}

/** The name under which a module exports what the site itself defines. */
export const exportNameOf = ({ file, site }: Pick<Definition, 'file' | 'site'>): string | undefined =>
  moduleExports(file).find(({ via }) => via === site || ('id' in site && via === site.id))?.name;

/** In the order of the text. */
export function definitionsIn(file: SourceFile): Definition[] {
  const found: Definition[] = [];
  const depthOf = (node: Node): number => {
    const outer = file.scopes.around(node, isFunction);
    return outer ? depthOf(outer) + 1 : 0;
  };
  walk(file.program, (site) => {
    const [names, written] = namedAt(file, site) ?? [];
    if (!names?.length || !written || !file.owns(site)) return;
    const value = lastAssigned(written);
    const node = declaredValue(file, value);
    if (!MAY_BE_FUNCTION.test(node.type) && !isDirectiveObject(node)) return;
    const isExported = names[0] === 'default' || exportNameOf({ file, site }) !== undefined;
    found.push({ file, names, site, value, node, isExported, depth: depthOf(site) });
  });
  return found;
}
