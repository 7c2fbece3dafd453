import { orUndefined } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import { type Place, placeOf } from '../files/place.js';
import { projectFiles } from '../files/project-files.js';
import { readText } from '../files/read-text.js';
import { whySkipped } from '../files/skipped.js';
import { onlyScripts, PAGE_FILE, pageScripts } from './embedded.js';
import { Lines } from './lines.js';
import { moduleSource, SourceFile } from './source-file.js';

/** A comment such as `// throttle-spec-disable-next-line remade, teardown -- the reason`. */
export interface SilencingComment {
  readonly place: Place;
  readonly lastLine: number;
  /** What follows `throttle-spec-`, such as `disable-next-line`. It may be misspelt. */
  readonly form: string;
  /** Empty for all rules. */
  readonly rules: readonly string[];
  readonly reason?: string;
}

const MARK = /throttle-spec-(?:dis|en)able/;
const COMMENT = /^[\s*]*throttle-spec-((?:dis|en)able\S*)(.*?)(?:\s-{2,}(?:\s(.*))?)?$/s;

interface Comment {
  readonly start: number;
  readonly end: number;
  readonly value: string;
}

async function sourcesOf(path: string, text: string): Promise<SourceFile[]> {
  if (!PAGE_FILE.test(path)) return [moduleSource(path, text)];
  return (await pageScripts(path, text)).flatMap(
    (script) => orUndefined(() => new SourceFile(path, onlyScripts(text, [script]), script.language)) ?? [],
  );
}

/** The parser finds those of the code, so that a string is never taken for one. Markup has HTML's. */
async function commentsIn(path: string, text: string): Promise<Comment[]> {
  const files = await sourcesOf(path, text).catch(() => []);
  const inCode = files.flatMap(({ comments }) =>
    comments.map(({ start = 0, end = 0, value }) => ({ start, end, value })),
  );
  // The parsed text has blanks in place of the markup.
  const inMarkup = [...text.matchAll(/<!--(.*?)-->/gs)]
    .filter(({ index }) => files.length > 0 && files.every((file) => file.text[index] !== '<'))
    .map(({ 0: whole, 1: value = '', index }) => ({ start: index, end: index + whole.length, value }));
  return [...inCode, ...inMarkup].sort((one, other) => one.start - other.start);
}

async function silencingCommentsIn(path: string, text: string): Promise<SilencingComment[]> {
  const lines = new Lines(text);
  return (await commentsIn(path, text)).flatMap(({ start, end, value }) => {
    const [, form, list = '', reason] = COMMENT.exec(value) ?? [];
    if (form === undefined) return [];
    return {
      place: placeOf(path, lines.positionOf(start).line),
      lastLine: lines.positionOf(end).line,
      form,
      // ESLint shows our rules with the plugin's name before them.
      rules: list.match(/[^\s,*]+/g)?.map((rule) => rule.replace(/^throttle-spec\//, '')) ?? [],
      ...(reason?.trim() && { reason: reason.trim().replace(/\s+/g, ' ') }),
    };
  });
}

/** Those in the files and folders, each file's in the order of its text. Runs no code. */
export async function readSilencingComments(paths: readonly string[]): Promise<SilencingComment[]> {
  const found: SilencingComment[] = [];
  for (const [path, isNamed] of projectFiles(paths).files) {
    const text = orUndefined(() => readText(path, LIMITS.sourceBytes)) ?? '';
    if (MARK.test(text) && (isNamed || whySkipped(path, text) === undefined))
      found.push(...(await silencingCommentsIn(path, text)));
  }
  return found;
}
