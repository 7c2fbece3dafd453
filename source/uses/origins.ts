import type { Identifier, Node } from '@babel/types';
import { Resolver } from '../resolve/resolver.js';
import { allExports, starsOf } from '../syntax/exports.js';
import { type Provenance, provenanceOf, requiredBy } from '../syntax/provenance.js';
import { isSourcePath, type Located, type SourceFile } from '../syntax/source-file.js';
import {
  ANY,
  calleeName,
  contains,
  GLOBAL_OBJECT,
  isCallNode,
  isClass,
  isMember,
  keyOf,
  nameOf,
  textOf,
  unwrap,
} from '../syntax/tree.js';
import { assignedTo, instanceCodeOf, isReassigned, membersOfThis } from './nodes.js';
import type { Project } from './project.js';

type Path = readonly string[];

/** What an expression stands for, once variables, imports and re-exports are followed. */
export type ExpressionOrigin =
  /** `path` is what is left of the members that were asked for, where reading could go no further. */
  | ({ readonly kind: 'code'; readonly path: Path } & Located)
  | { readonly kind: 'package'; readonly specifier: string; readonly importer: string; readonly path: Path }
  | { readonly kind: 'global'; readonly path: Path };

/** Guards against variables and modules that refer to each other in a circle. */
const MOST_STEPS = 40;

/** The value of a key in an object, a class or an enum, if the text shows it. */
function valueAt(holder: Node, key: string, isStatic: boolean): Node | undefined {
  if (holder.type === 'TSEnumDeclaration')
    return holder.body.members.find(({ id }) => nameOf(id) === key)?.initializer ?? undefined;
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
  readonly resolver = new Resolver();
  /** How often it has stopped at `MOST_STEPS`. */
  timesGivenUp = 0;

  constructor(readonly project: Project) {}

  /** The origin of `expression`, or with a `path`, of that member of it. */
  of(file: SourceFile, expression: Node, path: Path = [], steps = 0): ExpressionOrigin {
    const node = unwrap(expression);
    if (steps >= MOST_STEPS) this.timesGivenUp++;
    const found = steps < MOST_STEPS ? this.step(file, node, path, steps + 1) : undefined;
    return found ?? { kind: 'code', file, node, path };
  }

  private step(file: SourceFile, node: Node, path: Path, steps: number): ExpressionOrigin | undefined {
    if (node.type === 'Identifier') return this.ofVariable(file, node, path, steps);
    if (isMember(node)) {
      const key = keyOf(node);
      return key === undefined ? undefined : this.of(file, node.object, [key, ...path], steps);
    }
    const awaited = node.type === 'AwaitExpression' ? node.argument : undefined;
    const specifier = awaited?.type === 'ImportExpression' ? textOf(awaited.source) : requiredBy(file, node);
    if (specifier !== undefined) return this.ofImport(specifier, file.path, path, steps);
    if (calleeName(node) === 'freeze' && isCallNode(node) && node.arguments[0])
      return this.of(file, node.arguments[0], path, steps);
    const [key, ...rest] = path;
    if (key === undefined) return undefined;
    const value = node.type === 'ThisExpression' ? memberOfThis(file, node, key) : valueAt(node, key, true);
    return value && this.of(file, value, rest, steps);
  }

  private ofVariable(
    file: SourceFile,
    id: Identifier,
    path: Path,
    steps: number,
  ): ExpressionOrigin | undefined {
    const { scopes } = file;
    const binding = scopes.bindingOf(id);
    if (!binding) return { kind: 'global', path: GLOBAL_OBJECT.test(id.name) ? path : [id.name, ...path] };
    const declared = binding.ids.at(-1) as Identifier;
    const site = scopes.around(declared, ({ type }) => !/^Object(Property|Pattern)$/.test(type)) as Node;
    // The text does not show the value of a parameter, an array's entry, or a key that has a default.
    const isShown =
      site.type.startsWith('Import') || ('id' in site && !!site.id && contains(site.id, declared));
    const provenance =
      isShown && !isReassigned(file, binding) ? provenanceOf(file, declared, path) : undefined;
    return provenance && !provenance.path.includes(ANY) ? this.follow(file, provenance, steps) : undefined;
  }

  private follow(
    file: SourceFile,
    { node, specifier, path }: Provenance,
    steps: number,
  ): ExpressionOrigin | undefined {
    if (specifier !== undefined) return this.ofImport(specifier, file.path, path, steps);
    return node ? this.of(file, node, path, steps) : undefined;
  }

  /** The path of the project's own code that an import means, or else the package or the specifier as it stands. */
  private targetOf(specifier: string, importer: string, path: Path): string | ExpressionOrigin {
    const found = this.resolver.resolve(specifier, importer);
    // With a query such as `?worker`, the bundler exports something else than the file does.
    if (found.kind === 'own' && isSourcePath(found.path) && !specifier.includes('?')) return found.path;
    return {
      kind: 'package',
      specifier: found.kind === 'package' ? found.specifier : specifier,
      importer,
      path,
    };
  }

  private ofImport(
    specifier: string,
    importer: string,
    path: Path,
    steps: number,
  ): ExpressionOrigin | undefined {
    const own = this.targetOf(specifier, importer, path);
    if (typeof own !== 'string') return own;
    const file = this.project.sourceAt(own);
    if (steps >= MOST_STEPS) this.timesGivenUp++;
    return file && steps < MOST_STEPS ? this.ofExport(file, path, steps + 1) : undefined;
  }

  /** `path` starts with the name of an export. For CommonJS it is empty, or starts with `default`, for the module itself. */
  ofExport(
    file: SourceFile,
    path: Path,
    steps = 0,
    seen = new Set<SourceFile>(),
  ): ExpressionOrigin | undefined {
    const [name = 'default', ...rest] = path;
    const isOutermost = seen.size === 0;
    const packages: ExpressionOrigin[] = [];
    seen.add(file);
    const members = name === 'default' ? rest : path;
    for (const each of allExports(file)) {
      // To an importer, CommonJS's exports are the default one too.
      const ofDefault = !file.isModule && each.name === members[0] ? members.slice(1) : undefined;
      const wanted = each.name === name ? rest : each.name === '' ? members : ofDefault;
      const found = wanted && this.follow(file, { ...each, path: [...each.path, ...wanted] }, steps);
      if (found) return found;
    }
    for (const { specifier } of name === 'default' ? [] : starsOf(file)) {
      const own = this.targetOf(specifier, file.path, path);
      if (typeof own !== 'string') {
        packages.push(own);
        continue;
      }
      // A barrel may list hundreds of files, and only one with the name in it is worth parsing.
      const text = this.project.textAt(own);
      const inner = text.includes(name) || text.includes('export *') ? this.project.sourceAt(own) : undefined;
      const found = inner && !seen.has(inner) ? this.ofExport(inner, path, steps, seen) : undefined;
      if (found) return found;
    }
    return isOutermost && packages.length === 1 ? packages[0] : undefined;
  }
}
