import type { DefaultTreeAdapterMap } from 'parse5';
import type { Language } from './parse.js';

/** The code of one `<script>` element. */
export interface Embedded {
  readonly start: number;
  readonly end: number;
  readonly language: Language;
  readonly isModule: boolean;
}

/** Each of its scripts has a scope of its own, and none can be imported. */
export const PAGE_FILE = /\.(html?|astro)$/i;
/** One module, with markup that may name its variables. */
export const COMPONENT_FILE = /\.(vue|svelte|g[jt]s)$/i;

const CODE_TYPE = /^(|module|(text|application)\/(x-)?(javascript|ecmascript|babel|jsx|typescript))$/i;
const COMMENT_OR_SCRIPT =
  /<!--[\s\S]*?-->|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^'">])*(?<!\/)>)([\s\S]*?)<\/script\s*>/g;

/** A component is not HTML: to an HTML parser, `<textarea />` swallows the rest of the file. */
export function componentScripts(text: string): Embedded[] {
  return [...text.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: tag, 2: code = '', index }) => {
    if (!tag || /\stype=["']?[^"'\s]*json/.test(tag)) return [];
    const lang = /\slang=["']?(tsx|ts|typescript)\b/.exec(tag)?.[1];
    const language = lang === undefined ? 'js' : lang === 'tsx' ? 'tsx' : 'ts';
    return { start: index + tag.length, end: index + tag.length + code.length, language, isModule: true };
  });
}

/** The front matter, which runs on the server, and the scripts for the browser. All of them may be TypeScript. */
function astroScripts(text: string): Embedded[] {
  const [frontMatter = '', fence = '', code = ''] = /^(\s*---)([\s\S]*?\n)[ \t]*---/.exec(text) ?? [];
  const onServer = { start: fence.length, end: fence.length + code.length };
  const inMarkup = componentScripts(' '.repeat(frontMatter.length) + text.slice(frontMatter.length));
  return [...(frontMatter ? [onServer] : []), ...inMarkup].map(({ start, end }) => ({
    start,
    end,
    language: 'ts',
    isModule: true,
  }));
}

export async function pageScripts(path: string, text: string): Promise<Embedded[]> {
  if (/\.astro$/i.test(path)) return astroScripts(text);
  const { parse } = await import('parse5');
  const found: Embedded[] = [];
  const pending: DefaultTreeAdapterMap['node'][] = [parse(text, { sourceCodeLocationInfo: true })];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!('childNodes' in node)) continue;
    for (const child of node.childNodes.toReversed()) pending.push(child);
    if (node.nodeName !== 'script' || !('attrs' in node)) continue;
    const type = node.attrs.find(({ name }) => name === 'type')?.value.trim() ?? '';
    const code = node.childNodes[0]?.sourceCodeLocation;
    if (code && CODE_TYPE.test(type))
      found.push({
        start: code.startOffset,
        end: code.endOffset,
        language: 'js',
        isModule: type === 'module',
      });
  }
  return found;
}

/** Blanks all else, so that every line and column stays what it is in the file. */
export function onlyScripts(text: string, scripts: readonly Embedded[]): string {
  const blank = (part: string): string => part.replace(/[^\r\n\u2028\u2029]/g, ' ');
  let code = '';
  for (const { start, end } of scripts) {
    // The `;` takes the place of the tag's `>`, and keeps one script from running on into the next.
    code += `${blank(text.slice(code.length, start - 1))};${text.slice(start, end)}`;
  }
  return code;
}
