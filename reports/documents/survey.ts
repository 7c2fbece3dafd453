import type { CheckResult, CompareResult, Likeness, Status, TargetInfo } from '../../properties/results.js';
import { TRAITS } from '../../spec/traits/index.js';
import type { Trait } from '../../spec/traits/trait.js';
import { type Block, heading, paragraph } from './document.js';
import { compareVerdict, count } from './summary.js';

const SIGNS: Record<Status, string> = { pass: '.', fail: 'F', warn: 'w', skip: ' ' };

/** Columns that would be empty are left out. */
export function rulesInUse(checks: readonly CheckResult[]): string[] {
  const rules = checks[0]?.results.map(({ rule }) => rule) ?? [];
  return rules.filter((_, index) => checks.some(({ results }) => results[index]?.status !== 'skip'));
}

export function traitsInUse(targets: readonly TargetInfo[]): Trait[] {
  return TRAITS.filter(({ id }) => targets.some(({ traits }) => id in traits));
}

export function likenessSentences({ mode, groups }: Likeness): string[] {
  const alone = groups.filter(({ length }) => length === 1).flat();
  return [
    ...groups.filter(({ length }) => length > 1).map((names) => `As a ${mode}, alike: ${names.join(', ')}.`),
    ...(alone.length > 0 ? [`As a ${mode}, like no other: ${alone.join(', ')}.`] : []),
  ];
}

export function likenessScope(checks: readonly CheckResult[]): string {
  return `Alike means the same runs on every schedule of up to ${checks[0]?.search.bounds.calls} calls on the gaps around the wait. Compare two by name to see cancel, flush and the special conditions too.`;
}

export function likenessBlocks({ checks = [], survey }: CompareResult): Block[] {
  return [
    heading(2, 'Which behaved alike'),
    paragraph(likenessScope(checks)),
    { type: 'list', items: survey?.alike.flatMap(likenessSentences) ?? [] },
  ];
}

export function traitTable(targets: readonly TargetInfo[]): Block {
  const traits = traitsInUse(targets);
  return {
    type: 'table',
    header: ['function', ...traits.map((trait) => trait.heading)],
    rows: targets.map((target) => [target.name, ...traits.map(({ id }) => target.traits[id] ?? '-')]),
  };
}

export function surveyDocument(result: CompareResult): Block[] {
  const { checks = [], survey, targets, schedules } = result;
  const { badge, text } = compareVerdict(result);
  const rules = rulesInUse(checks);
  const ruleRows = checks.map(({ target, results }) => [
    target.name,
    ...results.filter(({ rule }) => rules.includes(rule)).map(({ status }) => SIGNS[status]),
  ]);
  const unjudged = survey?.unjudged.map(({ target, error }) => `${target}: ${error}`) ?? [];
  return [
    heading(1, 'Installed libraries'),
    paragraph(text, badge),
    heading(2, 'Rules'),
    paragraph(
      'F breaks a MUST rule and w a SHOULD rule, under some option set. A dot keeps it. A blank was not judged. For the witnesses, check one by name.',
    ),
    { type: 'table', header: ['function', ...rules], rows: ruleRows, isMatrix: true },
    heading(2, 'Traits'),
    traitTable(targets),
    ...likenessBlocks(result),
    ...(unjudged.length > 0
      ? [heading(2, 'Could not be judged'), { type: 'list', items: unjudged } as const]
      : []),
    heading(2, 'Versions'),
    paragraph(
      `${[...new Set(targets.map(({ name, version }) => `${name.replace(/#.*/, '')} ${version}`))].join(', ')}.`,
    ),
    paragraph(`Played ${count(schedules, 'schedule')} in all.`),
  ];
}
