import type { SwapGroup } from '../../../properties/swap/results.js';
import { formatPlace } from '../../documents/summary.js';
import { SWAP_BADGES, swapNotes, swapSentence, swapTitle } from '../../documents/swap.js';
import { badge, figure } from './cards.js';
import { type Html, html } from './html.js';

/** Uses that got one answer, with the call to write for each. */
export function swapCard(group: SwapGroup): Html {
  const { outcome, divergence, uses } = group;
  const notes = swapNotes(group);
  const { tone, label } = SWAP_BADGES[outcome];
  const rows = uses.map(
    ({ place, call, replacement, notes: own = [] }) =>
      html`<tr><td>${formatPlace(place)}</td><td><code>${call}</code></td><td>${replacement && html`<code>${replacement}</code>`} ${own.join(' ')}</td></tr>`,
  );
  return html`<details class="card" open>
<summary>${badge(tone, label)} <strong>${swapTitle(group)}</strong></summary>
<p>${swapSentence(group)}</p>
${divergence && figure({ sentence: '', command: '', ...divergence.witness }, new Set())}
<div class="scroll"><table><thead><tr><th>Where</th><th>Now</th><th>Write</th></tr></thead><tbody>${rows}</tbody></table></div>
${notes.length > 0 && html`<ul>${notes.map((note) => html`<li>${note}</li>`)}</ul>`}
</details>`;
}
