import { createHash } from 'node:crypto';
import { type Comparison, isProject, type ProjectResult } from '../../../properties/project/results.js';
import type { CheckResult, RunResult, TargetInfo } from '../../../properties/results.js';
import { groupBy } from '../../../spec/tables.js';
import { BISECT_TITLE, bisectSentences } from '../../documents/bisect.js';
import { checkFields } from '../../documents/check.js';
import { featureSentences, ordinaryAnswer } from '../../documents/compare.js';
import { rich } from '../../documents/document.js';
import { checksOf, projectTitle, projectVerdict, unjudgedSentences } from '../../documents/project.js';
import { causeSentences, runSentence } from '../../documents/run.js';
import { silencedLines, unusedCommentLines } from '../../documents/silenced.js';
import { skippedLines } from '../../documents/skipped.js';
import {
  checkVerdict,
  compareVerdict,
  count,
  type Headline,
  hostPhrase,
  listed,
  searchSentence,
  titleOf,
} from '../../documents/summary.js';
import {
  familiesOf,
  LIKENESS_SCOPE,
  likenessSentences,
  packagingSentences,
  unjudgedLibraries,
} from '../../documents/survey.js';
import { mockSentences, swapVerdict } from '../../documents/swap.js';
import { untriedSentence } from '../../documents/untried.js';
import { unjudgedUseSentences } from '../../documents/uses.js';
import { requestedProfile } from '../../documents/witness.js';
import type { Judged } from '../alerts.js';
import { badge, type Card, cardHtml, divergenceCards, figure, findingCards, traitCards } from './cards.js';
import { definitions, Html, html, prose } from './html.js';
import { projectCards } from './project-cards.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';
import { swapCard } from './swap-card.js';
import { helperTable, indexIn, RULE_KEY, ruleList, ruleMatrix, traitTable } from './tables.js';

const KEY = html`<p class="muted">○ a call, □ another event, ◆ a run, joined to the call that it delivers. A band is one wait, from each run of a throttle or each call of a debounce. △ is a promise that settles, or something else that was seen: <code>#1=#2</code> resolves call 1 with the result of call 2, and <code>!</code> rejects. ▼ marks the offending moment. Long silences are drawn short, and ⋯ stands for moments that are left out.</p>`;

const verdictLine = ({ badge: { tone, label }, text }: Headline): Html =>
  html`<p class="verdict">${badge(tone, label)} ${text}</p>`;

function bullets(title: string, items: readonly string[]): Html | false {
  return items.length > 0 && html`<h2>${title}</h2><ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

function filters(cards: readonly Card[], moreStatuses: readonly string[] = []): Html {
  const select = (label: string, name: string, values: readonly string[]): Html =>
    html`<label>${label} <select name="${name}"><option value="">all</option>${[...new Set(values)].map((value) => html`<option>${value}</option>`)}</select></label>`;
  return html`<form hidden>${select('Status', 'status', [...cards.map(({ status }) => status), ...moreStatuses])}${select(
    'Options',
    'options',
    cards.flatMap(({ options }) => options),
  )}<output class="muted"></output></form>`;
}

function cardGroups(cards: readonly Card[], targets: readonly TargetInfo[], isAlwaysTitled = false): Html {
  const debounces = new Set(targets.filter(({ kind }) => kind === 'debounce').map(({ name }) => name));
  const sections = groupBy(cards, ({ section }) => section);
  return html`${sections.map(
    (own) =>
      html`<section class="group">${(isAlwaysTitled || sections.length > 1) && html`<h3>${own[0].section}</h3>`}${own.map((card) => cardHtml(card, debounces))}</section>`,
  )}`;
}

const witnesses = (cards: readonly Card[], targets: readonly TargetInfo[]): Html =>
  html`<h2>Witnesses</h2>${KEY}${cardGroups(cards, targets)}`;

function checkBody(result: CheckResult): Html {
  const { target, baseline } = result;
  const cards = [...findingCards(result, 0), ...traitCards(target, 0, requestedProfile(result))];
  return html`${verdictLine(checkVerdict(result))}
<dl>${definitions(checkFields(result, false, true))}</dl>
${filters(cards, ['pass', 'skip'])}
${witnesses(cards, [target])}
${bullets('In the baseline, but no longer found', baseline?.gone.map(({ rule, options }) => `${rule} (${options})`) ?? [])}
<h2>Rules</h2>${ruleList(result)}
<h2>Traits</h2>${traitTable([target])}
<p class="muted">${searchSentence(result.schedules, result.search)}</p>`;
}

/** Only failures start unfolded, since there may be hundreds of warnings. */
const folded = (cards: readonly Card[]): Card[] =>
  cards.map((card) => (card.status === 'fail' ? card : { ...card, isRepeat: true }));

function targetCards({ targets, checks = [], profile }: Comparison, shown = targets): Card[] {
  return shown.flatMap((target) => {
    const index = indexIn(targets, target);
    const check = checks.find((each) => each.target.name === target.name);
    return [...(check ? findingCards(check, index) : []), ...traitCards(target, index, profile)];
  });
}

function targetItem(target: TargetInfo): Html {
  const { name, description, host, notes } = target;
  const untried = untriedSentence(target);
  return html`<li><strong>${name}</strong>: ${description}${host && `, ${hostPhrase(host)}`}. <span class="muted">${prose(rich(notes.join(' ')))}${untried && ` Untried: ${untried}`}</span></li>`;
}

function compareBody(result: Comparison): Html {
  const { targets, checks = [], divergences } = result;
  const cards = [
    ...divergenceCards(result),
    ...targetCards(result).map((card) => ({ ...card, isRepeat: true })),
  ];
  const verdict = compareVerdict(result);
  return html`${verdictLine(divergences.length > 0 ? { ...verdict, text: `${ordinaryAnswer(result)} ${verdict.text}` } : verdict)}
<ul>${targets.map(targetItem)}</ul>
${bullets(BISECT_TITLE, bisectSentences(result))}
${filters(cards)}
${checks.length > 0 && html`<h2>Rules</h2>${RULE_KEY}${ruleMatrix(targets, checks)}`}
<h2>Traits</h2>${traitTable(targets)}
${bullets('Differences in features', featureSentences(result.features))}
${witnesses(cards, targets)}
<p class="muted">${searchSentence(result.schedules, result.search)}</p>`;
}

function surveyBody(result: Comparison): Html {
  const { targets } = result;
  const families = familiesOf(result);
  const shown = families.flatMap(({ checks }) => checks.map(({ target }) => target));
  const cards = [...folded(targetCards(result, shown)), ...divergenceCards(result)];
  const sections = families.map((family) => {
    const own = family.checks.map(({ target }) => target);
    const sentences = [...packagingSentences(result, family), ...likenessSentences(result, family)];
    return html`<h2>${family.title}</h2>${ruleMatrix(targets, family.checks, true)}
<ul>${sentences.map((sentence) => html`<li>${sentence}</li>`)}</ul>
<details><summary>Traits</summary>${traitTable(targets, own)}</details>
<details><summary>How each was called, and what was left unchecked</summary><ul>${own.map(targetItem)}</ul></details>`;
  });
  return html`${verdictLine(compareVerdict(result))}
${RULE_KEY}<p class="muted">A table has only the rules that one of its functions breaks. ${LIKENESS_SCOPE}</p>
${filters(cards)}
${sections}
${bullets('Could not be judged', unjudgedLibraries(result))}
${witnesses(cards, targets)}
<p class="muted">Played ${count(result.schedules, 'schedule')} in all.</p>`;
}

function projectBody(result: ProjectResult): Html {
  const checks = checksOf(result);
  const targets = checks.map(({ target }) => target);
  const { leading, further } = projectCards(result);
  return html`${verdictLine(projectVerdict(result))}
${leading.length + further.length > 0 && filters([...leading, ...further])}
${leading.length > 0 && html`<h2>Findings</h2>${cardGroups(leading, targets, true)}${KEY}`}
${result.helpers.length > 0 && html`<h2>Helpers</h2>${helperTable(result)}`}
${bullets('Could not be judged', [...unjudgedSentences(result), ...unjudgedUseSentences(result, true)])}
${bullets('Comments that silence nothing', unusedCommentLines(result))}
${bullets('Silenced', silencedLines(result))}
${bullets('Skipped, unless you name them', skippedLines(result.skipped ?? [], true))}
${bullets('In the baseline, but no longer found', result.baseline?.gone ?? [])}
${checks.length > 0 && html`<h2>Rules</h2>${RULE_KEY}${ruleMatrix(targets, checks)}<h2>Traits</h2>${traitTable(targets)}<h2>Further witnesses</h2>${cardGroups(further, targets)}`}`;
}

function runBody({ schedule, traces }: RunResult): Html {
  return html`${KEY}<div class="card">${figure({ sentence: '', command: '', schedule, traces }, new Set())}</div>${bullets(
    'Runs',
    traces.flatMap((trace) => [runSentence(trace), ...causeSentences(trace)]),
  )}`;
}

function titleAndBody(result: Judged | RunResult): [string, Html] {
  if (isProject(result)) return [projectTitle(result), projectBody(result)];
  if (result.command === 'check') return [titleOf(result.target), checkBody(result)];
  if (result.command === 'run') return [result.schedule, runBody(result)];
  if (result.swap)
    return [
      `From ${result.swap.from} to ${result.swap.to}`,
      html`${verdictLine(swapVerdict(result.swap))}${KEY}${result.swap.groups.map(swapCard)}${bullets('Mocks of the old module', mockSentences(result.swap))}`,
    ];
  if (result.survey) return ['Throttle and debounce libraries', surveyBody(result)];
  const [first, ...others] = result.targets.map(titleOf);
  return [`${first} against ${listed(others)}`, compareBody(result)];
}

/** One file that loads nothing. Its policy lets only the page's own script run. */
export function toHtml(result: Judged | RunResult): string {
  const [title, body] = titleAndBody(result);
  const scriptHash = createHash('sha256').update(SCRIPT).digest('base64');
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>${title} · throttle-spec</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<main>
<h1>${title}</h1>
${body}
</main>
<script>${new Html(SCRIPT)}</script>
</body>
</html>
`.source;
}
