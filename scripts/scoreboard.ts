import { mergeSurvey } from '../properties/compare/survey.js';
import type { CheckResult, CompareResult, TargetInfo } from '../properties/results.js';
import { type Block, heading, paragraph, plain, rich, type Text } from '../reports/documents/document.js';
import { optionsPhrase, rulesWith, versionBeside } from '../reports/documents/summary.js';
import {
  familiesOf,
  LIKENESS_SCOPE,
  likenessSentences,
  packagingSentences,
  type SurveyFamily,
  traitTables,
} from '../reports/documents/survey.js';
import { untriedSentence } from '../reports/documents/untried.js';
import { distinctFindings } from '../reports/documents/witness.js';
import { onAllCores } from '../runner/pool.js';
import { describeEdges } from '../spec/contract.js';
import { listedFunctions } from './listed.js';
import { moves } from './moves.js';

const SUPERVISION = { timeout: 600 };
/** In characters, about what a Markdown page shows without scrolling. */
const PAGE_WIDTH = 105;

const code = (text: string): string => `\`${text}\``;

const section = (
  title: string,
  block: Block & ({ items: readonly Text[] } | { rows: readonly unknown[] }),
): Block[] => (('items' in block ? block.items : block.rows).length > 0 ? [heading(3, title), block] : []);

function defaultsOf({ kind, defaults }: TargetInfo, showsKind: boolean): string {
  if (!defaults || (kind !== 'throttle' && kind !== 'debounce')) return kind;
  const edges = describeEdges(defaults).replace('-only', '').replace('leading and trailing', 'both');
  return showsKind ? `${kind}, ${edges}` : edges;
}

/** In brackets, the rules that hold until an option is given. */
function failuresOf({ results }: CheckResult): string {
  return results
    .filter(({ status }) => status === 'fail')
    .map(({ rule, findings }) =>
      findings.some(({ options, mild }) => options === 'defaults' && !mild) ? rule : `(${rule})`,
    )
    .join(', ');
}

function overview({ title, checks }: SurveyFamily): Block[] {
  const showsKind = ['throttle', 'debounce'].every((kind) =>
    checks.some(({ target }) => target.kind === kind),
  );
  const rows = checks.map((check): Text[] => {
    const { name, features = [] } = check.target;
    const version = versionBeside(check.target);
    return [
      rich(version ? `${code(name)} ${version}` : code(name)),
      defaultsOf(check.target, showsKind),
      features.filter((feature) => feature !== 'render' && feature !== 'end').join(', '),
      failuresOf(check) || 'none',
      `${rulesWith(check, 'warn').length}`,
    ];
  });
  return [
    heading(3, title),
    { type: 'table', header: ['Function', 'By default', 'Offers', 'Breaks MUST', 'Warnings'], rows },
  ];
}

function failureRows({ target, results, search }: CheckResult): Text[][] {
  return results
    .filter(({ status }) => status === 'fail')
    .flatMap((result) =>
      distinctFindings(result)
        .filter(({ finding }) => !finding.mild)
        .map(({ finding, options }) => [
          rich(code(target.name)),
          `${result.rule}, with ${optionsPhrase(options, search.optionSets)}. ${finding.sentence}`,
          rich(code(finding.witness.schedule)),
        ]),
    );
}

/** One item for each text, with all the functions that it is said of. */
function saidOf(checks: readonly CheckResult[], textOf: (check: CheckResult) => string): Text[] {
  return [...new Set(checks.map(textOf))].filter(Boolean).map((text) => {
    const names = checks.filter((check) => textOf(check) === text).map(({ target }) => code(target.name));
    return rich(`${names.join(', ')}: ${text}`);
  });
}

function leftUnchecked({ target }: CheckResult): string {
  const untried = untriedSentence(target);
  return [...target.notes, ...(untried ? [`Untried: ${untried}`] : [])].join(' ');
}

function details(survey: CompareResult, family: SurveyFamily): Block[] {
  const { title, checks } = family;
  const traits = traitTables(
    checks.map(({ target }) => target),
    PAGE_WIDTH,
  ).map((table) => ({
    ...table,
    rows: table.rows.map(([name = '', ...cells]) => [
      rich(code(plain(name))),
      ...cells.map((cell) => (cell === '-' ? '' : cell)),
    ]),
  }));
  return [
    heading(2, `${title} in detail`),
    ...section('Broken MUST rules', {
      type: 'table',
      header: ['Function', 'What happens', 'Schedule'],
      rows: checks.flatMap(failureRows),
    }),
    ...section('Which behave alike', {
      type: 'list',
      items: likenessSentences(survey, family, code).map(rich),
    }),
    ...section('Warnings', {
      type: 'list',
      items: saidOf(checks, (check) => rulesWith(check, 'warn').join(', ')),
    }),
    ...section('Allowed by its docs, or left unchecked', {
      type: 'list',
      items: saidOf(checks, leftUnchecked),
    }),
    ...(traits.length > 0 ? [heading(3, 'Traits on which they differ'), ...traits] : []),
  ];
}

async function surveyListed(): Promise<CompareResult> {
  const entries = await onAllCores(listedFunctions().flat(), SUPERVISION, (target, supervisor) =>
    supervisor.run('surveyEntry', target, {}),
  );
  return mergeSurvey(entries, []);
}

export async function scoreboard(): Promise<Block[]> {
  const survey = await surveyListed();
  const families = familiesOf(survey);
  return [
    heading(1, 'Libraries'),
    paragraph(
      rich(
        'Generated by `npm run docs`, which runs `throttle-spec compare` on the versions below. Each function is held to its own docs. A name without `#` is the throttle of that package, or its only function. `throttle-spec check NAME` shows every finding with a timeline, and `throttle-spec run NAME "SCHEDULE"` replays one. The [spec](spec.md) defines the rules and traits.',
      ),
    ),
    heading(2, 'Scoreboard'),
    paragraph(
      'A rule in brackets breaks only when an option is set, so a function with more options and methods has more ways to fail. A warning is a broken SHOULD rule: most need something unusual, such as a callback that throws.',
    ),
    ...families.flatMap((family) => [
      ...overview(family),
      ...packagingSentences(survey, family).map((text) => paragraph(text)),
    ]),
    paragraph(
      `The details of each group follow, and then what changes in a move from lodash. ${LIKENESS_SCOPE}`,
    ),
    ...families.flatMap((family) => details(survey, family)),
    heading(2, 'Moving from lodash'),
    ...(await moves(SUPERVISION)),
  ];
}
