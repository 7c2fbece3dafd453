import type { Place } from '../../../properties/results.js';
import { formatPlace } from '../../documents/summary.js';
import { linesOf, sourceText } from '../../source-lines.js';
import { type Html, html } from './html.js';

export const CONTEXT_LINES = 3;
const LONGEST_LINE = 200;

/** The line of a finding among its neighbours. Nothing if the file cannot be read. */
export function excerpt(place: Place): Html | false {
  const lines = linesOf(sourceText(place.file)?.trimEnd() ?? '');
  if (!lines[place.line - 1]) return false;
  const first = Math.max(1, place.line - CONTEXT_LINES);
  const shown = lines.slice(first - 1, place.line + CONTEXT_LINES).map((line) => line.replaceAll('\t', '  '));
  const indent = Math.min(...shown.map((line) => line.search(/\S/)).filter((column) => column >= 0));
  const rows = shown.map((line, index) => {
    const text = line.slice(indent, indent + LONGEST_LINE) + (line.length > indent + LONGEST_LINE ? '…' : '');
    const number = first + index;
    return number === place.line
      ? html`<mark data-line="${number}">${text}\n</mark>`
      : html`<span data-line="${number}">${text}\n</span>`;
  });
  return html`<pre class="source" tabindex="0" role="group" aria-label="${formatPlace(place)}"><code>${rows}</code></pre>`;
}
