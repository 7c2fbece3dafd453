import type { Field, Text } from '../../documents/document.js';
import { markup } from '../../escape.js';

/** Markup that is safe as it is. Only the `html` tag and the page's own assets make one. */
export class Html {
  constructor(readonly source: string) {}
}

type Content = Html | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Html) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return content === false || content === undefined ? '' : markup(String(content));
}

/** Escapes every value that is put into it. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.reduce((source, part, index) => source + sourceOf(values[index - 1]) + part));
}

export function prose(text: Text): Html {
  if (typeof text === 'string') return html`${text}`;
  return html`${text.rich.split('`').map((piece, index) => (index % 2 === 1 ? html`<code>${piece}</code>` : piece))}`;
}

export const definitions = (fields: readonly Field[]): Html[] =>
  fields.map(([label, text]) => html`<dt>${label}</dt><dd>${prose(text)}</dd>`);
