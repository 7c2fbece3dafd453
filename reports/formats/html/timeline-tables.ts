import type { Moment, UseWitness } from '../../../properties/uses/results.js';
import { type Html, html } from './html.js';

const NAMES: Readonly<Record<Moment['kind'], string>> = {
  event: 'event',
  reply: 'reply',
  run: 'run',
  effect: 'effect',
  control: 'wrapper',
  error: 'error',
};

const row = ({ at, kind, text }: Moment): Html =>
  html`<tr data-kind="${kind}"><td>${String(at)}</td><td>${NAMES[kind]}</td><td>${text}</td></tr>`;

/** What an owner did, beside what it does in the twin. */
export const timelineTables = (timelines: NonNullable<UseWitness['timelines']>): Html =>
  html`<div class="twins">${timelines.map(
    ({ title, moments }) =>
      html`<table><caption>${title}</caption><thead><tr><th scope="col">ms</th><th scope="col">Kind</th><th scope="col">What happens</th></tr></thead><tbody>${moments.map(row)}</tbody></table>`,
  )}</div>`;
