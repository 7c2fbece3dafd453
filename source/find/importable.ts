import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Node } from '@babel/types';
import { isFile } from '../files/place.js';
import { allExports } from '../syntax/exports.js';
import { CODE_FILE } from '../syntax/parse.js';
import { readSources, type SourceFile } from '../syntax/source-file.js';
import {
  findNode,
  isCallNode,
  isClass,
  isFunction,
  keyOf,
  nameOf,
  namesIn,
  textOf,
  unwrap,
  walk,
} from '../syntax/tree.js';
import { declaredValue } from './definitions.js';

/** How a test gets the helper with an ordinary `import` or `require`. */
export interface Importable {
  /** The keys that lead to the helper from the module's namespace, or from what `require` gives. */
  readonly keys: readonly string[];
  readonly isCommonJs: boolean;
  /** Node can load it as it is. Otherwise it takes a test runner that compiles it and supplies its globals. */
  readonly runsOnNode: boolean;
}

const PLAIN_FILE = /\.[cm]?js$/;
const NEEDS_COMPILING = /^(JSX|Decorator)/;
/** Top-level code that uses no other global, and calls nothing else, can run anywhere and does no harm. */
const HARMLESS_GLOBALS =
  /^(module|exports|require|undefined|Infinity|Object|Symbol|Math|Date|performance|(Weak)?(Map|Set)|(set|clear)Timeout)$/;

async function parsed(path: string): Promise<SourceFile | undefined> {
  return (await readSources(path).catch(() => []))[0];
}

/** Whether `owner.key` exists without an instance. */
function hasMember(file: SourceFile, owner: Node, key: string): boolean {
  const node = declaredValue(file, unwrap(owner));
  if (node.type === 'ObjectExpression') return node.properties.some((each) => keyOf(each) === key);
  return (
    isClass(node) && node.body.body.some((each) => 'static' in each && each.static && keyOf(each) === key)
  );
}

function keysIn(file: SourceFile, name: string): string[] | undefined {
  // No test runner loads TypeScript's `export =` with a plain `require`.
  const loadable = allExports(file).filter(({ via }) => via.type !== 'TSExportAssignment');
  const exported = new Map(loadable.map(({ name, node, via }) => [name, node ?? via]));
  const [first = '', member, ...deeper] = name.split('.');
  const own = exported.get(first);
  if (own && member === undefined) return [first];
  if (own && member !== undefined && deeper.length === 0 && hasMember(file, own, member))
    return [first, member];
  const [holder, prefix] = file.isModule ? [exported.get('default'), ['default']] : [exported.get(''), []];
  if (!holder || member !== undefined) return undefined;
  if (hasMember(file, holder, first)) return [...prefix, first];
  const ownName = nameOf('id' in holder ? holder.id : holder);
  return first === 'default' || ownName === first ? prefix : undefined;
}

function isInert({ program, scopes }: SourceFile): boolean {
  const isHarmless = (node: Node): boolean => HARMLESS_GLOBALS.test(namesIn(node)[0] ?? '');
  let isInertSoFar = true;
  walk(program, (node) => {
    if (isCallNode(node) || node.type === 'NewExpression') isInertSoFar &&= isHarmless(node.callee);
    if (node.type === 'Identifier' && !scopes.lookUp(node.name, node)) isInertSoFar &&= isHarmless(node);
    return !isFunction(node) && !/^(Import|ExportSpecifier)/.test(node.type);
  });
  return isInertSoFar;
}

function specifiersIn({ program }: SourceFile): string[] {
  const specifiers: (string | undefined)[] = [];
  walk(program, (node) => {
    if ('source' in node) specifiers.push(textOf(node.source));
    if (isCallNode(node) && nameOf(node.callee) === 'require') specifiers.push(textOf(node.arguments[0]));
  });
  return specifiers.filter((each) => each !== undefined);
}

/** Errs on the side of no: a test then loads the helper through a file beside it, which always works. */
async function runsOnNode(path: string, seen = new Set<string>()): Promise<boolean> {
  if (seen.has(path)) return true;
  seen.add(path);
  const file = PLAIN_FILE.test(path) && isFile(path) ? await parsed(path) : undefined;
  if (
    file?.language !== 'js' ||
    !isInert(file) ||
    findNode(file.program, ({ type }) => NEEDS_COMPILING.test(type))
  )
    return false;
  if (/@flow|import\.meta\.env/.test(file.text)) return false;
  for (const specifier of specifiersIn(file)) {
    // A package may lack the named exports that a bundler finds in it, as lodash does. These have them.
    const isFine = specifier.startsWith('.')
      ? await runsOnNode(resolve(dirname(path), specifier), seen)
      : isBuiltin(specifier) ||
        /^(react|preact(\/hooks)?|vue|rxjs|svelte\/store)$/.test(specifier) ||
        !file.isModule;
    if (!isFine) return false;
  }
  return true;
}

/** Undefined if no import gives the helper: it is not exported, say, or stands in a .vue file. */
export async function importFromFile(path: string, name: string): Promise<Importable | undefined> {
  const file = CODE_FILE.test(path) ? await parsed(path) : undefined;
  const keys = file && keysIn(file, name);
  // Auto-imported names, such as Nuxt's `ref`, are globals that Node lacks.
  const lacksGlobals = file?.scopes
    .freeNames()
    .some((each) => /^(use[A-Z]|on[A-Z]|ref$|watch|\$)/.test(each));
  return (
    file &&
    keys && { keys, isCommonJs: !file.isModule, runsOnNode: !lacksGlobals && (await runsOnNode(path)) }
  );
}
