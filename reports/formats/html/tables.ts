import type { ProjectResult } from '../../../properties/project/results.js';
import type { CheckResult, RuleResult, TargetInfo } from '../../../properties/results.js';
import { RULES } from '../../../spec/rules/index.js';
import { plainTrait } from '../../../spec/traits/index.js';
import { rich } from '../../documents/document.js';
import { badgeOf, breaksOf, checksOf, nameOf, whereOf } from '../../documents/project.js';
import { rulesInUse, traitsInUse } from '../../documents/survey.js';
import { badge, cellId, findingCards, SIGNS } from './cards.js';
import { type Html, html, prose } from './html.js';

const scrolling = (label: string, table: Html): Html =>
  html`<div class="scroll" tabindex="0" role="region" aria-label="${label}">${table}</div>`;

function rowHeader({ name, version }: TargetInfo): Html {
  return html`<th scope="row">${name} <span class="muted">${version}</span></th>`;
}

function ruleCell(target: TargetInfo, index: number, result: RuleResult | undefined): Html {
  if (!result) return html`<td></td>`;
  const { rule, status, reason } = result;
  const label = `${target.name}, ${rule}: ${status}${reason ? ` (${reason})` : ''}`;
  return result.findings.length > 0
    ? html`<td class="${status}"><a href="#${cellId(index, rule)}-0" aria-label="${label}" title="${label}">${SIGNS[status]}</a></td>`
    : html`<td class="${status}" title="${label}"><span role="img" aria-label="${label}">${SIGNS[status]}</span></td>`;
}

/** One row for each target, one column for each rule. */
export function ruleMatrix(targets: readonly TargetInfo[], checks: readonly CheckResult[]): Html {
  const rules = rulesInUse(checks);
  const rows = targets.map((target, index) => {
    const results = checks.find((check) => check.target.name === target.name)?.results;
    return (
      results &&
      html`<tr>${rowHeader(target)}${rules.map((id) =>
        ruleCell(
          target,
          index,
          results.find(({ rule }) => rule === id),
        ),
      )}</tr>`
    );
  });
  return html`<p class="key">${badge('fail', 'breaks a MUST rule')} ${badge('warn', 'breaks a SHOULD rule')} ${badge('pass', 'keeps it')} ${badge('skip', 'not judged')}</p>
${scrolling('Rules', html`<table class="matrix"><thead><tr><th scope="col">Function</th>${rules.map((rule) => html`<th scope="col"><span>${rule}</span></th>`)}</tr></thead><tbody>${rows}</tbody></table>`)}`;
}

/** One row for each helper of a project, which leads to its worst finding. */
export function helperTable(result: ProjectResult): Html {
  const checks = checksOf(result);
  const rows = result.helpers.map((helper) => {
    const { tone, label } = badgeOf(helper);
    const [worst] = helper.check ? findingCards(helper.check, checks.indexOf(helper.check)) : [];
    const breaks = worst ? html`<a href="#${worst.id}">${breaksOf(helper)}</a>` : breaksOf(helper);
    return html`<tr><th scope="row">${whereOf(helper)}</th><td>${nameOf(helper)}</td><td>${badge(tone, label)}</td><td class="wraps">${breaks}</td></tr>`;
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
      const text = reason ?? rich(RULES.find(({ id }) => id === rule)?.promise ?? '');
      return html`<tr data-status="${status}"><th scope="row">${name}</th><td>${badge(status)}</td><td class="wraps">${prose(text)}</td></tr>`;
    });
  return html`<table class="rules"><thead><tr><th scope="col">Rule</th><th scope="col">Result</th><th scope="col">Promise, or why it was skipped</th></tr></thead><tbody>${rows}</tbody></table>`;
}

export function traitTable(targets: readonly TargetInfo[]): Html {
  const traits = traitsInUse(targets);
  const cell = (target: TargetInfo, index: number, id: string): Html =>
    html`<td title="${id in target.traits && `It ${plainTrait(id, target.traits[id] as string)}.`}">${id in target.evidence ? html`<a href="#${cellId(index, id)}-0">${target.traits[id]}</a>` : (target.traits[id] ?? '–')}</td>`;
  const rows = targets.map(
    (target, index) => html`<tr>${rowHeader(target)}${traits.map(({ id }) => cell(target, index, id))}</tr>`,
  );
  return scrolling(
    'Traits',
    html`<table class="traits"><thead><tr><th scope="col">Function</th>${traits.map(({ id, question }) => html`<th scope="col" title="${question}">${id}</th>`)}</tr></thead><tbody>${rows}</tbody></table>`,
  );
}
