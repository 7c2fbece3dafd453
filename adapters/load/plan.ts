import { dirname } from 'node:path';
import { isInstalled, shownPath } from '../../source/files/place.js';
import { readText } from '../../source/files/read-text.js';
import { addressOf } from '../../source/find/address.js';
import { type Definition, definitionsIn } from '../../source/find/definitions.js';
import { accessTo } from '../../source/slice/access.js';
import { ImportGraph } from '../../source/slice/graph.js';
import { lift } from '../../source/slice/lift.js';
import type { Needs } from '../../source/slice/needs.js';
import type { Path } from '../../source/slice/paths.js';
import { type Slice, slices, unsliced } from '../../source/slice/slice.js';
import { exportNames } from '../../source/slice/steps.js';
import { CODE_FILE } from '../../source/syntax/parse.js';
import { callOf } from '../../source/syntax/provenance.js';
import { namesOnThis } from '../../source/syntax/receiver.js';
import { readSources, type SourceFile, syntaxProblem } from '../../source/syntax/source-file.js';
import { contains, isClass, isFunction } from '../../source/syntax/tree.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import { DECORATED_FORMS, foreignFormRefusal } from '../foreign-forms.js';
import { namesDebounce } from '../target.js';
import { handOverExport, handOverLifted } from './build/hand-over.js';
import type { Resolver } from './build/resolver.js';
import { choose, functionNames, type Outline, type Wanted } from './choose.js';

/** What to bundle. */
export interface Plan {
  /** A module that imports the entry and gives the helper to `__expose`. */
  readonly handOver: string;
  readonly slices: ReadonlyMap<string, Slice>;
  /** Under which name it is exposed, unless only running can tell. */
  readonly name?: string;
  /** What its author calls it, where that is another name. */
  readonly ownName?: string;
  /** It is lifted out of its file, which does not export it. */
  readonly isHidden?: boolean;
  /** Only the code of its own module can call it. */
  readonly isPrivate?: boolean;
  /** The functions to offer if there turns out to be none of that name. */
  readonly others?: () => readonly string[];
}

function graphOf(file: SourceFile, resolve: Resolver, isOwn: (path: string) => boolean): ImportGraph {
  const kindOf = ({ isModule }: SourceFile) => (isModule ? 'import-statement' : 'require-call');
  return new ImportGraph(
    file,
    (specifier, importer) => resolve(specifier, dirname(importer.path), kindOf(importer)),
    isOwn,
  );
}

/** A name that is no export may be a member of the default one. */
function askForExport(file: SourceFile, path: Path, known: readonly string[]): (needs: Needs) => undefined {
  const paths =
    path.length === 0 || known.includes(path[0] as string) ? [path] : [path, ['default', ...path]];
  if (!file.isModule && path[0] === 'default') paths.push(path.slice(1));
  return (needs) => {
    for (const each of paths) {
      const ref = { file, root: file, path: each };
      for (const { node } of needs.tracker.track(file, ref).values)
        if (isFunction(node) || isClass(node)) needs.tracker.helpers.add(node);
      // A member may use the rest of what holds it.
      needs.read(path.length > 1 ? { ...ref, path: each.slice(0, -1) } : ref);
    }
  };
}

/** A second declaration would be an error, or would replace it; an assignment may be meant to wrap it. */
function rivalsOf({ definitions }: Outline, chosen: Definition, isSingledOut = false): Definition[] {
  const scopeOf = ({ file, names, site }: Definition): unknown =>
    file.scopes.lookUp(names[0] as string, file.scopes.parentOf(site) ?? site);
  return definitions.filter(
    (each) =>
      each.names.join() === chosen.names.join() &&
      !contains(each.site, chosen.site) &&
      !contains(chosen.site, each.site) &&
      scopeOf(each) === scopeOf(chosen) &&
      (isFunction(each.value) || isClass(each.value)) &&
      (isSingledOut ||
        (each.site.type !== 'AssignmentExpression' &&
          chosen.site.type !== 'AssignmentExpression' &&
          each.file.scopes.parentOf(each.site)?.type !== 'BlockStatement')),
  );
}

async function planLifted(
  outline: Outline,
  { path = [], isSingledOut }: Wanted,
  definition: Definition,
  resolve: Resolver,
): Promise<Plan> {
  const { file, node, names } = definition;
  const own = accessTo(definition);
  const access = { ...own, path: [...own.path, ...path] };
  const usesThis = path.length > 0 || !isFunction(node) || namesOnThis(node) !== undefined;
  const isAsImported = access.kind === 'member' && !(usesThis && isFunction(node));
  // A standalone test would take the export of that name, without its `this`.
  const name = [isAsImported ? addressOf(outline.definitions, definition) : names.join('.'), ...path].join(
    '.',
  );
  const rivals = rivalsOf(outline, definition, isSingledOut);
  const graph = graphOf(file, resolve, (each) => !isInstalled(each));
  return {
    name,
    isHidden: true,
    isPrivate: file.isModule && !definition.isExported && names.length === 1,
    handOver: handOverLifted(file.path, name, access, usesThis),
    slices: await slices(outline.shownAs, graph, (needs) => lift(needs, definition, access, rivals)),
  };
}

/** A library in one function that exports itself as it runs, such as a copy of lodash. */
function isSelfExporting({ file, site }: Definition): boolean {
  const outermost = file.scopes.around(
    site,
    (outer) => isFunction(outer) && !file.scopes.around(outer, isFunction),
  );
  return (
    !file.isModule &&
    outermost !== undefined &&
    callOf(file, outermost) !== undefined &&
    /\btypeof (module|exports)\b/.test(file.text)
  );
}

async function parsed(shownAs: string, path: string): Promise<SourceFile[]> {
  try {
    return await readSources(path);
  } catch (error) {
    if (error instanceof CannotJudgeError) throw error;
    const { problem, line, column } = syntaxProblem(error);
    throw new CannotJudgeError(
      `Cannot load ${shownAs}: ${problem} (${shownPath(path)}:${line}:${column + 1}). Correct the file and try again.`,
    );
  }
}

/** Angular's classes cannot be judged, so nobody should be asked to install Angular for them first. */
function refuseDecoratedForm({ shownAs, definitions }: Outline, { definition, path }: Wanted): void {
  const chosen = definition ?? definitions.find((each) => each.isExported && `${each.names}` === `${path}`);
  if (!chosen || !isClass(chosen.node) || (definition && path)) return;
  const { file, node, names, isExported } = chosen;
  const refusal = foreignFormRefusal(DECORATED_FORMS, {
    name: shownAs,
    text: [...(node.decorators ?? []), node.body].map((part) => file.textOf(part)).join('\n'),
    isDebounce: namesDebounce(...names, shownAs),
    origin: { path: file.path, isHidden: !isExported, exportName: () => names.join('.') },
  });
  if (refusal) throw new CannotJudgeError(refusal);
}

export async function planFile(
  shownAs: string,
  path: string,
  address: string | undefined,
  resolve: Resolver,
): Promise<Plan> {
  const files = await parsed(shownAs, path);
  const [file] = files;
  if (!file)
    throw new CannotJudgeError(`${shownAs} has no script of its own. Name the file that holds the helper.`);
  const graph = graphOf(file, resolve, (each) => !isInstalled(each));
  const definitions = files.flatMap(definitionsIn);
  const outline = {
    shownAs,
    file,
    definitions,
    exportNames: await graph.settle(() => exportNames(graph, file)),
  };
  const wanted = choose(outline, address);
  refuseDecoratedForm(outline, wanted);
  const common = { others: () => functionNames(outline), ownName: wanted.ownName };
  if (wanted.definition) {
    try {
      return { ...common, ...(await planLifted(outline, wanted, wanted.definition, resolve)) };
    } catch (error) {
      if (!isSelfExporting(wanted.definition)) throw error;
      return {
        ...common,
        name: wanted.definition.names.at(-1),
        handOver: handOverExport(path, undefined),
        slices: unsliced(file),
      };
    }
  }
  return {
    ...common,
    name: wanted.path?.join('.'),
    handOver: handOverExport(path, wanted.path?.length === 1 ? undefined : wanted.path),
    slices: await slices(shownAs, graph, askForExport(file, wanted.path ?? [], outline.exportNames)),
  };
}

/** An index of many modules, of which esbuild cannot always tell that the others are not needed. */
async function readIndex(path: string | undefined, name: string): Promise<SourceFile | undefined> {
  try {
    const text = path && CODE_FILE.test(path) ? readText(path, LIMITS.sourceBytes) : '';
    const imports = text.match(/(\brequire\(|\bfrom ?)['"]\./g)?.length ?? 0;
    const isIndex = imports >= 10 && text.length < imports * 500 && text.includes(name);
    return isIndex ? (await readSources(path as string, undefined, text))[0] : undefined;
  } catch {
    return undefined;
  }
}

export async function planPackage(
  specifier: string,
  resolveDir: string,
  address: string | undefined,
  resolve: Resolver,
): Promise<Plan> {
  const path = address?.split('.');
  const plan = { name: address, handOver: handOverExport(specifier, path) };
  const index =
    path && (await readIndex(await resolve(specifier, resolveDir, 'import-statement'), path[0] as string));
  if (!index) return { ...plan, slices: new Map() };
  const graph = graphOf(index, resolve, () => false);
  return {
    ...plan,
    slices: await slices(specifier, graph, askForExport(index, path, exportNames(graph, index))),
  };
}
