import type { Comment, Node, Program } from '@babel/types';
import { orUndefined } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import { readText } from '../files/read-text.js';
import {
  COMPONENT_FILE,
  componentScripts,
  type Embedded,
  onlyScripts,
  PAGE_FILE,
  pageScripts,
} from './embedded.js';
import { CODE_FILE, type Language, languageOf, parse } from './parse.js';
import { Scopes } from './scopes.js';
import { TEMPLATE_TAG_FILE, withoutTemplateTags } from './template-tags.js';
import { endOf, startOf } from './tree.js';

export const isSourcePath = (path: string): boolean =>
  [CODE_FILE, COMPONENT_FILE, PAGE_FILE].some((pattern) => pattern.test(path));

/** A parsed file of the user's. For a page, one of its scripts together with the classic ones, which it sees. */
export class SourceFile {
  readonly program: Program;
  readonly comments: readonly Comment[];
  readonly language: Language;
  readonly isModule: boolean;
  private knownScopes: Scopes | undefined;

  /** Throws the parser's error. */
  constructor(
    readonly path: string,
    readonly text: string,
    expected = languageOf(path),
    private readonly script?: Embedded,
  ) {
    ({ program: this.program, comments: this.comments, language: this.language } = parse(text, expected));
    const { sourceType, body } = this.program;
    this.isModule =
      (sourceType === 'module' && !body.some(({ type }) => type === 'TSExportAssignment')) ||
      script?.isModule === true ||
      /\.(m[jt]s|vue|svelte|g[jt]s)$/i.test(path);
  }

  get scopes(): Scopes {
    this.knownScopes ??= new Scopes(this.program);
    return this.knownScopes;
  }

  /** Whether it starts with "use strict". */
  get asksForStrict(): boolean {
    if (!this.script) return this.program.directives.some(({ value }) => value.value === 'use strict');
    return /^\s*(['"])use strict\1/.test(this.text.slice(this.script.start));
  }

  /** False for what belongs to another script of the page. */
  owns(node: Node): boolean {
    return !this.script || (this.script.start <= startOf(node) && endOf(node) <= this.script.end);
  }

  textOf(node: Node): string {
    return this.text.slice(startOf(node), endOf(node));
  }
}

/** A node with the file that it stands in. */
export interface Located {
  readonly file: SourceFile;
  readonly node: Node;
}

async function pageSources(path: string, text: string, mention: RegExp): Promise<SourceFile[]> {
  const isMentioned = ({ start, end }: Embedded): boolean => mention.test(text.slice(start, end));
  const all = await pageScripts(path, text);
  if (!all.some(isMentioned)) return [];
  // As in a browser, a script that does not parse leaves the others alone.
  const scripts = all.filter(({ start, end, language }) =>
    orUndefined(() => parse(text.slice(start, end), language)),
  );
  const mentioned = scripts.filter(isMentioned);
  return (mentioned.length > 0 ? mentioned : all.filter(isMentioned)).map((script) => {
    const seen = all.filter((other) => other === script || (!other.isModule && scripts.includes(other)));
    return new SourceFile(path, onlyScripts(text, seen), script.language, script);
  });
}

/** One for a file; for a page, one for each script that has the `mention`. Throws the parser's error. */
export async function readSources(
  path: string,
  mention = /\S/,
  text = readText(path, LIMITS.sourceBytes),
): Promise<SourceFile[]> {
  return PAGE_FILE.test(path) ? pageSources(path, text, mention) : [moduleSource(path, text)];
}

/** A file of code, or the code of a component. Throws the parser's error. */
export function moduleSource(path: string, text: string): SourceFile {
  if (TEMPLATE_TAG_FILE.test(path))
    return new SourceFile(path, withoutTemplateTags(text), /ts$/i.test(path) ? 'ts' : 'js');
  if (!COMPONENT_FILE.test(path)) return new SourceFile(path, text);
  const scripts = componentScripts(text);
  const typed = scripts.find(({ language }) => language !== 'js');
  return new SourceFile(path, onlyScripts(text, scripts), typed?.language ?? 'js');
}

/** The parser's complaint, and its line. */
export function syntaxProblem(error: unknown): { problem: string; line: number; column: number } {
  const { message, loc } = error as Error & { loc?: { line: number; column: number } };
  return { problem: message.replace(/\.? \(\d+:\d+\)$/, ''), line: loc?.line ?? 1, column: loc?.column ?? 0 };
}
