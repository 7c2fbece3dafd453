import type { Identifier, Node } from '@babel/types';
import type { Located, SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  contains,
  GLOBAL_OBJECT,
  isCall,
  isClass,
  isMember,
  keyOf,
  nameOf,
  namesIn,
  textOf,
  unwrap,
} from '../syntax/tree.js';
import { Imports } from './imports.js';
import { assignedTo, instanceCodeOf, isReassigned, membersOfThis } from './nodes.js';
import type { Project } from './project.js';

type Path = readonly string[];

/** What an expression stands for, once variables, imports and re-exports are followed. */
export type Origin =
  /** `path` is what is left of the members that were asked for, where reading could go no further. */
  | ({ readonly kind: 'code'; readonly path: Path } & Located)
  | { readonly kind: 'package'; readonly specifier: string; readonly importer: string; readonly path: Path }
  | { readonly kind: 'global'; readonly path: Path };

/** Guards against variables and modules that refer to each other in a circle. */
const MOST_STEPS = 40;

/** The specifier of `require('a')` or `await import('a')`. */
function requiredBy(node: Node): string | undefined {
  const call = node.type === 'AwaitExpression' ? node.argument : node;
  const isLoad =
    isCall(call) && (nameOf(call.callee) === 'require' || (call !== node && call.callee.type === 'Import'));
  return isLoad ? textOf(call.arguments[0]) : undefined;
}

/** The value of a key in an object, a class or an enum, if the text shows it. */
function valueAt(holder: Node, key: string, isStatic: boolean): Node | undefined {
  if (holder.type === 'TSEnumDeclaration')
    return holder.members.find(({ id }) => nameOf(id) === key)?.initializer ?? undefined;
  const members: readonly Node[] =
    holder.type === 'ObjectExpression' ? holder.properties : isClass(holder) ? holder.body.body : [];
  const member = members.findLast(
    (each) =>
      each.type === 'SpreadElement' ||
      (keyOf(each) === key && ('static' in each ? each.static : true) === isStatic),
  );
  if (member && 'kind' in member) return member.kind === 'method' ? member : undefined;
  return member && 'value' in member ? ((member.value as Node | null) ?? undefined) : undefined;
}

function memberOfThis(file: SourceFile, node: Node, key: string): Node | undefined {
  const code = instanceCodeOf(file, node);
  const declared = isClass(code) ? valueAt(code, key, false) : undefined;
  const assigned = membersOfThis(file, node, [key]).flatMap((each) => assignedTo(file, each) ?? []);
  // `this.save = this.save.bind(this)` and `this.save = debounce(this.save)` keep the meaning of the method.
  if (declared) return assigned.length === 0 || declared.type === 'ClassMethod' ? declared : undefined;
  return assigned.length === 1 ? assigned[0] : undefined;
}

export class Origins {
  private readonly imports: Imports;

  constructor(readonly project: Project) {
    this.imports = new Imports(project);
  }

  /** The origin of `expression`, or with a `path`, of that member of it. */
  of(file: SourceFile, expression: Node, path: Path = [], steps = 0): Origin {
    const node = unwrap(expression);
    const found = steps < MOST_STEPS ? this.step(file, node, path, steps + 1) : undefined;
    return found ?? { kind: 'code', file, node, path };
  }

  private step(file: SourceFile, node: Node, path: Path, steps: number): Origin | undefined {
    if (node.type === 'Identifier') return this.ofVariable(file, node, path, steps);
    if (isMember(node)) {
      const key = keyOf(node);
      return key === undefined ? undefined : this.of(file, node.object, [key, ...path], steps);
    }
    const specifier = requiredBy(node);
    if (specifier !== undefined) return this.ofImport(specifier, file.path, path, steps);
    if (calleeName(node) === 'freeze' && isCall(node) && node.arguments[0])
      return this.of(file, node.arguments[0], path, steps);
    const [key, ...rest] = path;
    if (key === undefined) return undefined;
    const value = node.type === 'ThisExpression' ? memberOfThis(file, node, key) : valueAt(node, key, true);
    return value && this.of(file, value, rest, steps);
  }

  private ofVariable(file: SourceFile, id: Identifier, path: Path, steps: number): Origin | undefined {
    const { scopes } = file;
    const binding = scopes.bindingOf(id);
    if (!binding) return { kind: 'global', path: GLOBAL_OBJECT.test(id.name) ? path : [id.name, ...path] };
    let declared = binding.ids.at(-1) as Node;
    let site = scopes.parentOf(declared) as Node;
    const keys = [...path];
    // In `const { a: { b } } = c`, `b` is the member `a.b` of `c`.
    while (site.type === 'ObjectProperty' && keyOf(site) !== undefined) {
      keys.unshift(keyOf(site) as string);
      declared = scopes.parentOf(site) as Node;
      site = scopes.parentOf(declared) as Node;
    }
    if (site.type === 'VariableDeclarator')
      return site.init && !isReassigned(file, binding) ? this.of(file, site.init, keys, steps) : undefined;
    if (
      site.type === 'TSImportEqualsDeclaration' &&
      site.moduleReference.type === 'TSExternalModuleReference'
    )
      return this.ofImport(site.moduleReference.expression.value, file.path, keys, steps);
    const statement = scopes.parentOf(site);
    if (statement?.type === 'ImportDeclaration') {
      if (site.type !== 'ImportNamespaceSpecifier')
        keys.unshift(site.type === 'ImportSpecifier' ? (nameOf(site.imported) as string) : 'default');
      return this.ofImport(statement.source.value, file.path, keys, steps);
    }
    return 'id' in site && site.id === declared && !isReassigned(file, binding)
      ? this.of(file, site, keys, steps)
      : undefined;
  }

  private ofImport(specifier: string, importer: string, path: Path, steps: number): Origin | undefined {
    const own = this.imports.fileOf(specifier, importer);
    if (own === undefined) return { kind: 'package', specifier, importer, path };
    const file = this.project.sourceAt(own);
    return file && steps < MOST_STEPS ? this.ofExport(file, path, steps + 1) : undefined;
  }

  /** `path` starts with the name of an export. For CommonJS it is empty, or starts with `default`, for the module itself. */
  ofExport(file: SourceFile, path: Path, steps = 0, seen = new Set<SourceFile>()): Origin | undefined {
    const [name = 'default', ...rest] = path;
    const isOutermost = seen.size === 0;
    const packages: Origin[] = [];
    seen.add(file);
    for (const statement of file.program.body) {
      const found = this.exportedBy(file, statement, name, rest, steps);
      if (found) return found;
    }
    for (const statement of name === 'default' ? [] : file.program.body) {
      if (statement.type !== 'ExportAllDeclaration') continue;
      const specifier = statement.source.value;
      const own = this.imports.fileOf(specifier, file.path);
      if (own === undefined) packages.push({ kind: 'package', specifier, importer: file.path, path });
      // A barrel may list hundreds of files, and only one with the name in it is worth parsing.
      const text = own === undefined ? '' : this.project.textAt(own);
      const inner =
        own && (text.includes(name) || text.includes('export *')) ? this.project.sourceAt(own) : undefined;
      const found = inner && !seen.has(inner) ? this.ofExport(inner, path, steps, seen) : undefined;
      if (found) return found;
    }
    return isOutermost && packages.length === 1 ? packages[0] : undefined;
  }

  private exportedBy(
    file: SourceFile,
    statement: Node,
    name: string,
    rest: Path,
    steps: number,
  ): Origin | undefined {
    if (statement.type === 'ExportDefaultDeclaration')
      return name === 'default' ? this.of(file, statement.declaration, rest, steps) : undefined;
    if (statement.type === 'ExportNamedDeclaration') {
      const { source, specifiers, declaration } = statement;
      const specifier = specifiers.find(({ exported }) => nameOf(exported) === name);
      const local = specifier?.type === 'ExportSpecifier' ? specifier.local : undefined;
      if (specifier && source) {
        const first = specifier.type === 'ExportNamespaceSpecifier' ? [] : [nameOf(local) ?? 'default'];
        return this.ofImport(source.value, file.path, [...first, ...rest], steps);
      }
      const id =
        local ??
        (declaration &&
          file.scopes.lookUp(name, file.program)?.ids.find((each) => contains(declaration, each)));
      return id ? this.of(file, id, rest, steps) : undefined;
    }
    const [target, value] = commonJsExport(statement) ?? [];
    if (!value) return undefined;
    const members = name === 'default' ? rest : [name, ...rest];
    if (target === 'exports') return this.of(file, value, members, steps);
    if (target === `exports.${name}`) return this.of(file, value, rest, steps);
    return target === `exports.${members[0]}` ? this.of(file, value, members.slice(1), steps) : undefined;
  }
}

/** What a statement assigns to, such as `exports` or `exports.debounce`, and the value. */
function commonJsExport(statement: Node): [target: string, value: Node] | undefined {
  if (statement.type === 'TSExportAssignment') return ['exports', statement.expression];
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression')
    return undefined;
  const { left, right } = statement.expression;
  return [
    namesIn(left)
      .join('.')
      .replace(/^module\./, ''),
    right,
  ];
}
