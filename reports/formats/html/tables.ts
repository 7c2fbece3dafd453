import type { ProjectResult } from '../../../properties/project/results.js';
import type { CheckResult, RuleResult, TargetInfo } from '../../../properties/results.js';
import { ruleNamed } from '../../../spec/rules/index.js';
import { plainTrait } from '../../../spec/traits/index.js';
import { rich } from '../../documents/document.js';
import { badgeOf, breaksOf, checksOf, helperName, whereOf } from '../../documents/project.js';
import { versionBeside } from '../../documents/summary.js';
import { rulesInUse, traitsInUse } from '../../documents/survey.js';
import { badge, cellId, findingCards, SIGNS } from './cards.js';
import { type Html, html, prose } from './html.js';

const scrolling = (label: string, table: Html): Html =>
  html`<div class="scroll" tabindex="0" role="region" aria-label="${label}">${table}</div>`;

function rowHeader(target: TargetInfo): Html {
  return html`<th scope="row">${target.name} <span class="muted">${versionBeside(target)}</span></th>`;
}

function ruleCell(target: TargetInfo, index: number, result: RuleResult | undefined): Html {
  if (!result) return html`<td></td>`;
  const { rule, status, reason } = result;
  const label = `${target.name}, ${rule}: ${status}${reason ? ` (${reason})` : ''}`;
  return result.findings.length > 0
    ? html`<td class="${status}"><a href="#${cellId(index, rule)}-0" aria-label="${label}" title="${label}">${SIGNS[status]}</a></td>`
    : html`<td class="${status}" title="${label}"><span role="img" aria-label="${label}">${SIGNS[status]}</span></td>`;
}

export const RULE_KEY = html`<p class="key">${badge('fail', 'breaks a MUST rule')} ${badge('warn', 'breaks a SHOULD rule')} ${badge('pass', 'keeps it')} ${badge('skip', 'not judged')}</p>`;

/** Ids go by a target's place among all those of the page. */
export const indexIn = (targets: readonly TargetInfo[], target: TargetInfo): number =>
  targets.findIndex(({ name }) => name === target.name);

/** One row for each check, one column for each rule. With `isNarrow`, only for the rules that are broken. */
export function ruleMatrix(
  targets: readonly TargetInfo[],
  checks: readonly CheckResult[],
  isNarrow = false,
): Html {
  const resultOf = ({ results }: CheckResult, id: string): RuleResult | undefined =>
    results.find(({ rule }) => rule === id);
  const rules = rulesInUse(checks).filter(
    (id) => !isNarrow || checks.some((check) => resultOf(check, id)?.findings.length),
  );
  const rows = checks.map(
    (check) =>
      html`<tr>${rowHeader(check.target)}${rules.map((id) => ruleCell(check.target, indexIn(targets, check.target), resultOf(check, id)))}</tr>`,
  );
  return scrolling(
    'Rules',
    html`<table class="matrix"><thead><tr><th scope="col">Function</th>${rules.map((rule) => html`<th scope="col"><span>${rule}</span></th>`)}</tr></thead><tbody>${rows}</tbody></table>`,
  );
}

/** One row for each helper of a project, which leads to its worst finding. */
export function helperTable(result: ProjectResult): Html {
  const checks = checksOf(result);
  const rows = result.helpers.map((helper) => {
    const { tone, label } = badgeOf(helper);
    const [worst] = helper.check ? findingCards(helper.check, checks.indexOf(helper.check)) : [];
    const breaks = worst ? html`<a href="#${worst.id}">${breaksOf(helper)}</a>` : breaksOf(helper);
    return html`<tr><th scope="row">${whereOf(helper)}</th><td>${helperName(helper)}</td><td>${badge(tone, label)}</td><td class="wraps">${breaks}</td></tr>`;
  });
  return scrolling(
    'Helpers',
    html`<table><thead><tr><th scope="col">Where</th><th scope="col">Helper</th><th scope="col">Result</th><th scope="col">Breaks</th></tr></thead><tbody>${rows}</tbody></table>`,
  );
}

/** For a single target there is room to say what each rule promises. */
export function ruleList({ results }: CheckResult): Html {
  const order = ['fail', 'warn', 'pass', 'skip'];
  const rows = results
    .toSorted((one, other) => order.indexOf(one.status) - order.indexOf(other.status))
    .map(({ rule, status, reason, findings }) => {
      const name = findings.length > 0 ? html`<a href="#${cellId(0, rule)}-0">${rule}</a>` : rule;
      const text = reason ?? rich(ruleNamed(rule)?.promise ?? '');
      return html`<tr data-status="${status}"><th scope="row">${name}</th><td>${badge(status)}</td><td class="wraps">${prose(text)}</td></tr>`;
    });
  return html`<table class="rules"><thead><tr><th scope="col">Rule</th><th scope="col">Result</th><th scope="col">Promise, or why it was skipped</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function traitCell(target: TargetInfo, index: number, id: string): Html {
  const value = target.traits[id];
  const shown = id in target.evidence ? html`<a href="#${cellId(index, id)}-0">${value}</a>` : (value ?? '–');
  return html`<td title="${value !== undefined && `It ${plainTrait(id, value)}.`}">${shown}</td>`;
}

/** Up to so many targets are columns, with a row for each trait. */
const FEW_TARGETS = 3;
const MOST_COLUMNS = 7;

export function traitTable(targets: readonly TargetInfo[], shown = targets): Html {
  const traits = traitsInUse(shown);
  const table = (headers: readonly Html[], rows: readonly Html[]): Html =>
    scrolling(
      'Traits',
      html`<table class="traits"><thead><tr>${headers}</tr></thead><tbody>${rows}</tbody></table>`,
    );
  const cell = (target: TargetInfo, id: string): Html => traitCell(target, indexIn(targets, target), id);
  if (shown.length <= FEW_TARGETS) {
    return table(
      ['Trait', ...shown.map(({ name }) => (shown.length > 1 ? name : 'Value'))].map(
        (text) => html`<th scope="col" class="wraps">${text}</th>`,
      ),
      traits.map(
        ({ id, question }) =>
          html`<tr><th scope="row" class="wraps">${prose(rich(question))}</th>${shown.map((target) => cell(target, id))}</tr>`,
      ),
    );
  }
  const size = Math.ceil(traits.length / Math.ceil(traits.length / MOST_COLUMNS));
  const parts = traits.flatMap((_, index) => (index % size === 0 ? [traits.slice(index, index + size)] : []));
  return html`${parts.map((part) =>
    table(
      [
        html`<th scope="col">Function</th>`,
        ...part.map(({ heading, question }) => html`<th scope="col" title="${question}">${heading}</th>`),
      ],
      shown.map((target) => html`<tr>${rowHeader(target)}${part.map(({ id }) => cell(target, id))}</tr>`),
    ),
  )}`;
}
