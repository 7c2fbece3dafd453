import { addressOf, definitionAt } from '../../source/find/address.js';
import {
  type Definition,
  declaredValue,
  exportNameOf,
  isDirectiveObject,
} from '../../source/find/definitions.js';
import { limitersAmong } from '../../source/find/limiters.js';
import { helpersAmong, isPlainName, MENTION, wrapsCallback } from '../../source/find/recognise.js';
import { allExports } from '../../source/syntax/exports.js';
import type { SourceFile } from '../../source/syntax/source-file.js';
import { calleeName, isCallNode, isClass, isFunction, keyOf, unwrap } from '../../source/syntax/tree.js';
import { noFunction, severalFunctions, severalHelpers } from './pick-export.js';

/** What to take from a file, as far as its text shows. With neither field, running it must tell. */
export interface Wanted {
  /** Members of the definition, or without one, of the file's exports. */
  readonly path?: readonly string[];
  readonly definition?: Definition;
  /** It is one of several of its name, and the others must not replace it. */
  readonly isSingledOut?: boolean;
  /** What its author calls it, which a default export does not say. */
  readonly ownName?: string;
}

/** A file as its text shows it. */
export interface Outline {
  readonly shownAs: string;
  readonly file: SourceFile;
  readonly definitions: readonly Definition[];
  /** Those of an ES module. */
  readonly exportNames: readonly string[];
}

const lastName = ({ names }: Definition): string => names.at(-1) as string;
const isCallable = ({ node }: Definition): boolean => isFunction(node) || isClass(node);
const isImportable = ({ isExported, names }: Definition): boolean => isExported && names.length <= 2;

/** The names to offer when the wanted one is not there. */
export function functionNames({ definitions }: Outline): string[] {
  const exported = definitions.filter(isImportable);
  const offered = exported.length > 0 ? exported : definitions.filter(({ depth }) => depth === 0);
  return [
    ...new Set(
      [...helpersAmong(definitions), ...offered.filter(isCallable)].map((each) =>
        addressOf(definitions, each),
      ),
    ),
  ];
}

/** Whether the default export is an adapter, or a Vue directive. Neither is a function. */
function exportsObjectToJudge(file: SourceFile): boolean {
  const exported = allExports(file).findLast(({ name }) => name === '' || name === 'default')?.node;
  const value = exported && declaredValue(file, unwrap(exported));
  if (value && isCallNode(value)) return calleeName(value) === 'defineAdapter';
  if (value && isDirectiveObject(value)) return true;
  return value?.type === 'ObjectExpression' && value.properties.some((member) => keyOf(member) === 'create');
}

/** By the name that importers use, if it has one, so that a standalone test can import it too. */
function taking({ definitions }: Outline, chosen: Definition): Wanted {
  const twin = definitions.find((each) => each.node === chosen.node && isImportable(each));
  const definition = isImportable(chosen) ? chosen : (twin ?? chosen);
  const name = exportNameOf(definition);
  return { ownName: lastName(chosen), ...(name === undefined ? { definition } : { path: [name] }) };
}

function named(outline: Outline, address: string): Wanted {
  const { definitions, exportNames } = outline;
  if (exportNames.includes(address)) return { path: [address] };
  const definition = definitionAt(definitions, address);
  if (definition)
    return address.includes('~') ? { definition, isSingledOut: true } : taking(outline, definition);
  const [head = '', ...path] = address.split('.');
  const holder = path.length > 0 && !exportNames.includes(head) ? definitionAt(definitions, head) : undefined;
  return holder ? { definition: holder, path } : { path: [head, ...path] };
}

/** Where no function is plainly a helper. */
function byExports(outline: Outline): Wanted {
  const { shownAs, file, definitions, exportNames } = outline;
  const exported = definitions.filter(isImportable);
  const plain = [...new Set([...exportNames, ...exported.map(lastName)])].filter(isPlainName);
  if (plain.length > 1) throw severalHelpers(shownAs, plain);
  if (plain[0] !== undefined) return named(outline, plain[0]);
  const hasExports = exportNames.length > 0 || /\bexports\b|\bexport\s*[*=]/.test(file.text);
  const own = (
    hasExports ? exported : definitions.filter(({ depth, names }) => depth === 0 && names.length === 1)
  ).filter(isCallable);
  const mentioned = own.filter((each) => MENTION.test(lastName(each)));
  const [only, ...others] =
    [own.filter((each) => lastName(each) === 'default'), mentioned, own].find((list) => list.length > 0) ??
    [];
  if (only && others.every(({ node }) => node === only.node)) return taking(outline, only);
  if (only) throw severalFunctions(shownAs, functionNames(outline));
  if (hasExports) return {};
  const made = definitions.findLast((each) => each.depth === 0 && isPlainName(lastName(each)));
  if (!made) throw noFunction(shownAs);
  return { definition: made };
}

/** Beside a rate limiter, a file often exports functions that read or reset it. A default export that is a function still wins. */
function soleLimiter(outline: Outline): Wanted | undefined {
  const [only, second] = limitersAmong(outline.definitions, []);
  const isOther = (each: Definition): boolean =>
    lastName(each) === 'default' && isCallable(each) && each.node !== only?.node;
  const hasPlainName = outline.exportNames.some(isPlainName);
  return only && !second && !hasPlainName && !outline.definitions.some(isOther)
    ? taking(outline, only)
    : undefined;
}

/** An adapter, else the export `throttle`, else a default export that wraps a callback, else the one helper or rate limiter. */
export function choose(outline: Outline, address: string | undefined): Wanted {
  if (address !== undefined) return named(outline, address);
  const { shownAs, file, definitions, exportNames } = outline;
  if (exportsObjectToJudge(file)) return { path: ['default'] };
  const exported = definitions.filter(isImportable);
  if ([...exportNames, ...exported.map(lastName)].includes('throttle')) return named(outline, 'throttle');
  const helpers = helpersAmong(definitions);
  const isExported = ({ node }: Definition): boolean => exported.some((each) => each.node === node);
  const offered = helpers.some(isExported) ? helpers.filter(isExported) : helpers;
  const wraps = exported.filter(
    (each) =>
      helpers.some(({ node }) => node === each.node) || (!helpers.some(isExported) && wrapsCallback(each)),
  );
  const byDefault = wraps.findLast((each) => lastName(each) === 'default');
  if (byDefault) return taking(outline, byDefault);
  const [first, second] = offered;
  if (!first) return soleLimiter(outline) ?? byExports(outline);
  if (!second) return taking(outline, first);
  if (offered.some(({ names, depth }) => names.join() === 'throttle' && depth === 0) && exported.length === 0)
    return named(outline, 'throttle');
  throw severalHelpers(
    shownAs,
    offered.map((each) => addressOf(definitions, each)),
  );
}
