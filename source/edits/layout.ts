import type { Node } from '@babel/types';
import type { SourceFile } from '../syntax/source-file.js';
import { endOf, findNode, isFunction, startOf } from '../syntax/tree.js';
import type { TextEdit } from './text-edit.js';

// Edits that follow the file's own line ends, indentation and semicolons.
// New lines are given with a semicolon after each statement, and a tab for each level of nesting.

export const replace = (node: Node, text: string): TextEdit => ({
  start: startOf(node),
  end: endOf(node),
  text,
});

export const insertAt = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });

export const isTypeScript = ({ language }: SourceFile): boolean => language.startsWith('ts');

const lineEndOf = ({ text }: SourceFile): string => /\r?\n/.exec(text)?.[0] ?? '\n';

const lineStartAt = ({ text }: SourceFile, offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;

const indentAt = (file: SourceFile, offset: number): string =>
  /^[ \t]*/.exec(file.text.slice(lineStartAt(file, offset), offset))?.[0] ?? '';

const startsLine = (file: SourceFile, offset: number): boolean =>
  lineStartAt(file, offset) + indentAt(file, offset).length === offset;

function indentUnit(file: SourceFile): string {
  let unit = '';
  findNode(file.program, (node) => {
    const [first] = node.type === 'BlockStatement' ? node.body : [];
    if (first && startsLine(file, startOf(first)))
      unit = indentAt(file, startOf(first)).slice(indentAt(file, startOf(node)).length);
    return unit;
  });
  return unit || '  ';
}

function usesSemicolons(file: SourceFile): boolean {
  let balance = 0;
  findNode(file.program, (node) => {
    if (
      node.type === 'ExpressionStatement' ||
      node.type === 'VariableDeclaration' ||
      node.type === 'ImportDeclaration'
    )
      balance += file.text[endOf(node) - 1] === ';' ? 1 : -1;
  });
  return balance >= 0;
}

/** For the place of `offset`, so the first line gets no indentation. */
export function linesAt(file: SourceFile, offset: number, lines: readonly string[]): string {
  const [unit, hasSemicolons] = [indentUnit(file), usesSemicolons(file)];
  return lines
    .map((line) => line.replace(/^\t+/, (tabs) => unit.repeat(tabs.length)))
    .map((line) => (hasSemicolons ? line : line.replace(/;$/, '')))
    .join(lineEndOf(file) + indentAt(file, offset));
}

export function quoted(file: SourceFile, word: string): string {
  const literal = findNode(file.program, ({ type }) => type === 'StringLiteral');
  const quote = /\bfrom (["'])/.exec(file.text)?.[1] ?? (literal ? file.textOf(literal).charAt(0) : "'");
  return quote + word + quote;
}

/** The comments on the lines just above a node belong to it, as an `eslint-disable-next-line` does. */
function startWithComments(file: SourceFile, node: Node): number {
  let start = startOf(node);
  for (const { start: from = 0, end = 0 } of file.comments.toReversed())
    if (end <= start && startsLine(file, from) && /^[ \t]*\r?\n[ \t]*$/.test(file.text.slice(end, start)))
      start = from;
  return start;
}

/** `node` is a statement of a block, or a member of a class or an object. */
export function insertBefore(file: SourceFile, node: Node, lines: readonly string[]): TextEdit {
  const start = startWithComments(file, node);
  return startsLine(file, start)
    ? insertAt(start, linesAt(file, start, [...lines, '']))
    : insertAt(start, `${lines.map((line) => line.trim()).join(' ')} `);
}

export function insertAfter(file: SourceFile, statement: Node, lines: readonly string[]): TextEdit {
  // A comment at the end of the line stays with its statement.
  const rest = /^[ \t]*(\/\/[^\r\n]*)?(?=\r?\n)/.exec(file.text.slice(endOf(statement)))?.[0] ?? '';
  return insertAt(endOf(statement) + rest.length, linesAt(file, startOf(statement), ['', ...lines]));
}

export const isBlock = (
  node: Node | undefined,
): node is Extract<Node, { type: 'BlockStatement' | 'Program' }> =>
  node?.type === 'BlockStatement' || node?.type === 'Program';

/** The statement of a block that holds a node, or else the body of the arrow function that has no block. */
export function stepAround(file: SourceFile, node: Node): Node {
  const parent = file.scopes.parentOf(node);
  return !parent || isBlock(parent) || isFunction(parent) ? node : stepAround(file, parent);
}

/** Runs `lines` just before what `stepAround` gave. An arrow function without a block gets one. */
export function runBefore(file: SourceFile, step: Node, lines: readonly string[]): TextEdit[] {
  if (isBlock(file.scopes.parentOf(step))) return [insertBefore(file, step, lines)];
  const inner = [...lines, `return ${file.textOf(step)};`];
  return [asBlock(file, step, inner)];
}

/** Puts a block in place of the expression that is an arrow function's body. */
export function asBlock(file: SourceFile, body: Node, lines: readonly string[]): TextEdit {
  const arrow = file.scopes.parentOf(body) ?? body;
  const start = file.text.lastIndexOf('=>', startOf(body)) + '=>'.length;
  const block = linesAt(file, start, [' {', ...lines.map((line) => `\t${line}`), '}']);
  return { start, end: endOf(arrow), text: block };
}

/** A statement that has its lines to itself takes them along, with its comments and one of two blank lines. */
export function remove(file: SourceFile, statement: Node): TextEdit {
  const { text } = file;
  const from = startWithComments(file, statement);
  const tail = /^[ \t]*\r?\n/.exec(text.slice(endOf(statement)))?.[0];
  if (!tail || !startsLine(file, from)) return replace(statement, '');
  const [start, end] = [lineStartAt(file, from), endOf(statement) + tail.length];
  const blankBefore = /\n([ \t]*\r?\n)$/.exec(text.slice(0, start))?.[1] ?? '';
  const isGapLeft = /^[ \t]*(\r?\n|\})/.test(text.slice(end));
  return { start: start - (isGapLeft ? blankBefore.length : 0), end, text: '' };
}

/** Adds entries after the last of a list, on lines of their own if that has one. */
export function append(file: SourceFile, last: Node, entries: readonly string[]): TextEdit {
  const gap = startsLine(file, startOf(last)) ? linesAt(file, startOf(last), ['', '']) : ' ';
  return insertAt(endOf(last), entries.map((entry) => `,${gap}${entry}`).join(''));
}

/** Takes one of several entries out of a list, with its comma. */
export function removeEntry(entries: readonly Node[], entry: Node): TextEdit {
  const index = entries.indexOf(entry);
  const [before, after] = [entries[index - 1], entries[index + 1]];
  return before
    ? { start: endOf(before), end: endOf(entry), text: '' }
    : { start: startOf(entry), end: after ? startOf(after) : endOf(entry), text: '' };
}

/** `name`, or with a number if the file has that word already. */
export function freshName({ text }: SourceFile, name: string): string {
  const words = new Set(text.match(/[\w$]+/g));
  let fresh = name;
  for (let number = 2; words.has(fresh); number++) fresh = `${name}${number}`;
  return fresh;
}

export const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
