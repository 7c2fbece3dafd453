import { createRequire } from 'node:module';
import type { ParserPlugin } from '@babel/parser';
import type { Comment, Node, Program } from '@babel/types';
import { orUndefined } from '../../spec/errors.js';
import { precompiled } from '../files/precompiled.js';
import { findNode, isClass, isFunction } from './tree.js';

export type Language = 'js' | 'flow' | 'ts' | 'tsx';

export interface Parsed {
  readonly program: Program;
  readonly comments: readonly Comment[];
  readonly language: Language;
}

export const CODE_FILE = /\.([cm]?[jt]sx?|es6)$/i;

const PLUGINS: Record<Language, ParserPlugin[]> = {
  js: ['jsx'],
  flow: ['jsx', ['flow', { all: true }]],
  ts: ['typescript'],
  tsx: ['jsx', 'typescript'],
};

/** What a file may turn out to be, likeliest first: build tools accept more than its extension says. */
const READINGS: Record<Language, Language[]> = {
  js: ['js', 'tsx', 'flow', 'ts'],
  flow: ['flow', 'tsx'],
  ts: ['ts', 'tsx'],
  tsx: ['tsx', 'ts'],
};

export function languageOf(path: string): Language {
  if (/\.tsx$/i.test(path)) return 'tsx';
  return /\.[cm]?ts$/i.test(path) ? 'ts' : 'js';
}

type Babel = Pick<typeof import('@babel/parser'), 'parse' | 'parseExpression'>;

let parser: Babel | undefined;

export function babel(): Babel {
  parser ??= precompiled(createRequire(import.meta.url).resolve('#parser')).run() as Babel;
  return parser;
}

/** The text of a function, class or method. Undefined for native and bound functions, which show no code. */
export function parseFunction(text: string): { node: Node; program: Program } | undefined {
  const read = (source: string): Program | undefined =>
    orUndefined(() => babel().parse(source, { errorRecovery: true }).program);
  // The text of a method is no expression until it is put into an object.
  const program = read(`(${text})`) ?? read(`({${text}})`);
  const node = program && findNode(program, (each) => isFunction(each) || isClass(each));
  return program && node && { node, program };
}

/** Babel no longer reads `from './a.json' assert { … }`, which TypeScript and bundlers do. No offset moves. */
const withImportAttributes = (text: string): string =>
  text.replace(/(\b(?:from|import)\s*(['"])[^'"\n]*\2[ \t]*)assert(?=\s*\{)/g, '$1with  ');

/** Throws the syntax error of the likeliest reading. Errors that leave the meaning plain are let through. */
export function parse(text: string, expected: Language): Parsed {
  const errors: unknown[] = [];
  const readable = text.includes('assert') ? withImportAttributes(text) : text;
  const readings = READINGS[expected === 'js' && /@flow\b/.test(text) ? 'flow' : expected];
  for (const language of readings) {
    for (const decorators of text.includes('@')
      ? (['decorators-legacy', 'decorators'] as const)
      : [undefined]) {
      try {
        const { program, comments } = babel().parse(readable, {
          sourceType: 'unambiguous',
          errorRecovery: true,
          allowReturnOutsideFunction: true,
          allowUndeclaredExports: true,
          plugins: [
            ...PLUGINS[language],
            ...(decorators ? [decorators] : []),
            'decoratorAutoAccessors',
            'deferredImportEvaluation',
            'exportDefaultFrom',
            'functionBind',
            'sourcePhaseImports',
          ],
        });
        return { program, comments: comments ?? [], language };
      } catch (error) {
        errors.push(error);
      }
    }
  }
  throw errors[0];
}
