import type { Node } from '@babel/types';
import { orUndefined } from '../../spec/errors.js';
import type { Binding } from '../syntax/scopes.js';
import { SourceFile } from '../syntax/source-file.js';
import { calleeName, contains, endOf, findNode, keyOf, rootOf, startOf } from '../syntax/tree.js';
import { wordPattern } from '../uses/project.js';
import { append, freshName, insertAfter, linesAt, quoted, remove, replace } from './layout.js';
import type { TextEdit } from './text-edit.js';

// Rewrites calls of one helper as calls of another, with the imports that this takes.

type Call = Extract<Node, { type: 'CallExpression' }>;

export interface Move {
  readonly call: Call;
  /** How reports show each of its arguments. */
  readonly shown: readonly string[];
  /** The new call, whose arguments are those as they are shown, or are written out. */
  readonly replacement: string;
  readonly specifier: string;
  /** `default` for the default export. */
  readonly member: string;
}

/** The import, or the `require` at the top of the file, that a call's helper comes from. */
interface Source {
  readonly binding: Binding;
  readonly statement: Node;
  /** What declares the name, and the list that it stands in. */
  readonly entry: Node;
  readonly entries: readonly Node[];
}

function sourceOf(file: SourceFile, { callee }: Call): Source | undefined {
  const root = rootOf(callee);
  const binding = root.type === 'Identifier' ? file.scopes.bindingOf(root) : undefined;
  const id = binding?.ids[0];
  const [entry, statement] = [
    id && file.scopes.parentOf(id),
    id && file.program.body.find((each) => contains(each, id)),
  ];
  if (!binding || !entry || !statement || binding.scope !== file.program) return undefined;
  if (statement.type === 'ImportDeclaration')
    return { binding, statement, entry, entries: statement.specifiers };
  const [only, other] = statement.type === 'VariableDeclaration' ? statement.declarations : [];
  if (!only || other || calleeName(only.init) !== 'require') return undefined;
  return {
    binding,
    statement,
    entry,
    entries: only.id.type === 'ObjectPattern' ? only.id.properties : [entry],
  };
}

function parsedCall(replacement: string): { file: SourceFile; call: Call } | undefined {
  const file = orUndefined(() => new SourceFile('call.ts', replacement));
  const [first] = file?.program.body ?? [];
  const call = first?.type === 'ExpressionStatement' ? first.expression : undefined;
  return file && call?.type === 'CallExpression' && call.callee.type === 'Identifier'
    ? { file, call }
    : undefined;
}

/** The user's own text where an argument stays, or says the same in other spacing, quotes or order. */
function argumentEdits(file: SourceFile, { call, shown, replacement }: Move): TextEdit[] | undefined {
  const parsed = parsedCall(replacement);
  const essence = (text: string): string =>
    text
      .replace(/[\s'"{}]/g, '')
      .split(',')
      .filter(Boolean)
      .sort()
      .join();
  const old = call.arguments;
  const texts = parsed?.call.arguments.map((argument) => {
    const text = parsed.file.textOf(argument);
    const kept = old.find(
      (each, index) => shown[index] === text || essence(file.textOf(each)) === essence(text),
    );
    // A name such as `signal` only stands for something that the user must fill in.
    const unknown = findNode(
      argument,
      (node) =>
        node.type === 'Identifier' && node.name !== 'undefined' && !file.scopes.lookUp(node.name, call),
    );
    return kept
      ? file.textOf(kept)
      : unknown
        ? undefined
        : text.replace(/'(\w*)'/g, (_, word: string) => quoted(file, word));
  });
  if (!texts?.every((text) => text !== undefined) || old.length === 0 || texts.length === 0) return undefined;
  const [lastKept, last] = [old[Math.min(old.length, texts.length) - 1] as Node, old.at(-1) as Node];
  return [
    ...old.flatMap((each, index) => {
      const text = texts[index];
      return text === undefined || text === file.textOf(each) ? [] : replace(each, text);
    }),
    ...(texts.length > old.length ? [append(file, last, texts.slice(old.length))] : []),
    ...(lastKept === last ? [] : [{ start: endOf(lastKept), end: endOf(last), text: '' }]),
  ];
}

/** Why a move must be made by hand, if it must. */
export function whyNotMoved(file: SourceFile, move: Move): string | undefined {
  if (!sourceOf(file, move.call)) return 'its helper does not come from an import at the top of the file';
  if (move.call.typeArguments) return 'it has type arguments, which the new helper may take otherwise';
  return argumentEdits(file, move) ? undefined : 'the new call needs more than the old one shows';
}

/** Takes the names out of an import. Undefined if none would be left. */
function withoutEntries(
  file: SourceFile,
  { entries }: Source,
  gone: readonly Node[],
): TextEdit[] | undefined {
  if (entries.every((each) => gone.includes(each))) return undefined;
  const isBraced = ({ type }: Node): boolean => type === 'ImportSpecifier' || type === 'ObjectProperty';
  const [braced, [bare]] = [entries.filter(isBraced), entries.filter((each) => !isBraced(each))];
  const lastLeft = braced.findLast((each) => !gone.includes(each));
  const [first, last] = [braced[0] as Node, braced.at(-1) as Node];
  if (!lastLeft)
    return bare && braced.length > 0
      ? [{ start: endOf(bare), end: file.text.indexOf('}', endOf(last)) + 1, text: '' }]
      : [];
  return [
    ...(bare && gone.includes(bare)
      ? [{ start: startOf(bare), end: file.text.lastIndexOf('{', startOf(first)), text: '' }]
      : []),
    ...braced
      .slice(0, braced.indexOf(lastLeft))
      .flatMap((each, index) =>
        gone.includes(each)
          ? { start: startOf(each), end: startOf(braced[index + 1] as Node), text: '' }
          : [],
      ),
    ...(lastLeft === last ? [] : [{ start: endOf(lastLeft), end: endOf(last), text: '' }]),
  ];
}

interface Imported extends Pick<Move, 'specifier' | 'member'> {
  readonly local: string;
}

function importLines(file: SourceFile, names: readonly Imported[], isRequired: boolean): string[] {
  return [...Map.groupBy(names, ({ specifier }) => specifier)].flatMap(([specifier, own]) => {
    const named = own
      .filter(({ member }) => member !== 'default')
      .map(({ member, local }) =>
        member === local ? local : `${member}${isRequired ? ':' : ' as'} ${local}`,
      );
    const bindings = [
      ...own.flatMap(({ member, local }) => (member === 'default' ? local : [])),
      ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : []),
    ];
    const from = quoted(file, specifier);
    return bindings.map((each) =>
      isRequired ? `const ${each} = require(${from});` : `import ${each} from ${from};`,
    );
  });
}

/** Whether the moves are all that the file does with a name. Types such as `_.DebouncedFunc` are not in the scopes. */
function isLeftUnused(file: SourceFile, { binding, statement }: Source, calls: readonly Call[]): boolean {
  const roots = calls.map(({ callee }) => rootOf(callee));
  const isOther = (node: Node): boolean => !roots.includes(node) && !contains(statement, node);
  if (file.scopes.referencesOf(binding).some(isOther)) return false;
  const members = file.text.match(new RegExp(`${wordPattern(binding.name)}\\.[A-Z]`, 'g')) ?? [];
  return members.length === 0;
}

/** For moves that `whyNotMoved` has no objection to. */
export function moveEdits(file: SourceFile, moves: readonly Move[]): TextEdit[] {
  const sourced = moves.map((move) => ({ ...move, source: sourceOf(file, move.call) as Source }));
  const isUnused = (source: Source): boolean =>
    isLeftUnused(
      file,
      source,
      moves.map(({ call }) => call),
    );
  const locals = new Map<string, string>();
  const edits = moves.flatMap((move) => argumentEdits(file, move) ?? []);
  for (const [statement, group] of Map.groupBy(sourced, ({ source }) => source.statement)) {
    const names: Imported[] = [];
    for (const { call, source, specifier, member } of group) {
      const key = `${specifier}#${member}`;
      if (!locals.has(key)) {
        const wanted = call.callee.type === 'Identifier' ? call.callee.name : (keyOf(call.callee) ?? member);
        const isFree =
          call.callee.type === 'Identifier'
            ? isUnused(source)
            : group.every((each) => !file.scopes.lookUp(wanted, each.call));
        locals.set(key, isFree ? wanted : freshName(file, wanted));
        names.push({ specifier, member, local: locals.get(key) as string });
      }
      if (file.textOf(call.callee) !== locals.get(key))
        edits.push(replace(call.callee, locals.get(key) as string));
    }
    const lines = importLines(file, names, statement.type !== 'ImportDeclaration');
    const sources = group.map(({ source }) => source);
    const rest = withoutEntries(
      file,
      sources[0] as Source,
      sources.filter(isUnused).map(({ entry }) => entry),
    );
    if (rest) edits.push(...rest, ...(lines.length > 0 ? [insertAfter(file, statement, lines)] : []));
    else
      edits.push(
        lines.length > 0
          ? replace(statement, linesAt(file, startOf(statement), lines))
          : remove(file, statement),
      );
  }
  return edits;
}
