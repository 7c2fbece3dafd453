import { FAMILIES, type Family, familyOf } from '../../properties/compare/family.js';
import type { CheckResult, CompareResult, TargetInfo } from '../../properties/results.js';
import { TRAITS } from '../../spec/traits/index.js';
import type { Trait } from '../../spec/traits/trait.js';
import { BADGES, type Block, heading, list, paragraph, section, type Table } from './document.js';
import { compareVerdict, count, listed, rulesWith, titleOf } from './summary.js';

const TITLES: Record<Family, string> = {
  throttle: 'Throttles',
  debounce: 'Debounces',
  async: 'Async functions',
  limiter: 'Rate limiters and job queues',
  hook: 'Hooks of React, Vue, Solid and Svelte',
  stream: 'Stream operators',
};

const TERMINAL_WIDTH = 80;

/** One family of a survey, with each function once. */
export interface SurveyFamily {
  readonly title: string;
  readonly checks: readonly CheckResult[];
}

const laterPackagings = ({ survey }: CompareResult): string[] =>
  survey?.packagings?.flatMap((names) => names.slice(1)) ?? [];

export function familiesOf(result: CompareResult): SurveyFamily[] {
  const later = laterPackagings(result);
  const checks = result.checks?.filter(({ target }) => !later.includes(target.name)) ?? [];
  return FAMILIES.map((family) => ({
    title: TITLES[family],
    checks: checks.filter(({ target }) => familyOf(target) === family),
  })).filter((family) => family.checks.length > 0);
}

/** Columns that would be empty are left out. */
export function rulesInUse(checks: readonly CheckResult[]): string[] {
  const rules = checks[0]?.results.map(({ rule }) => rule) ?? [];
  return rules.filter((_, index) => checks.some(({ results }) => results[index]?.status !== 'skip'));
}

export function traitsInUse(targets: readonly TargetInfo[]): Trait[] {
  return TRAITS.filter(({ id }) => targets.some(({ traits }) => id in traits));
}

const faultsOf = ({ results }: CheckResult): string[] => [
  ...new Set(
    results.flatMap(({ rule, findings }) =>
      findings.map(({ variety }) => (variety ? `${rule} (${variety})` : rule)),
    ),
  ),
];

/** The other packages of the family's functions, and how their findings differ. */
export function packagingSentences({ checks = [], survey }: CompareResult, family: SurveyFamily): string[] {
  return family.checks.flatMap((first) => {
    const names = survey?.packagings?.find(([name]) => name === first.target.name)?.slice(1) ?? [];
    const others = checks.filter(({ target }) => names.includes(target.name));
    if (others.length === 0) return [];
    const differences = others.flatMap((other) =>
      (
        [
          [other, first, 'also breaks'],
          [first, other, 'does not break'],
        ] as const
      ).flatMap(([one, rest, verb]) => {
        const own = faultsOf(one).filter((fault) => !faultsOf(rest).includes(fault));
        return own.length > 0 ? `${other.target.name} ${verb} ${listed(own)}.` : [];
      }),
    );
    const lead = `${first.target.name} also comes as ${listed(others.map(({ target }) => titleOf(target)))}`;
    return differences.length > 0 ? `${lead}. ${differences.join(' ')}` : `${lead}, with the same findings.`;
  });
}

/** `show` sets a name off from the text. */
export function likenessSentences(
  result: CompareResult,
  { checks }: SurveyFamily,
  show = (name: string): string => name,
): string[] {
  const later = laterPackagings(result);
  return (result.survey?.alike ?? []).flatMap(({ mode, groups: all }) => {
    if (!checks.some(({ target }) => all[0]?.includes(target.name))) return [];
    // A packaging is named only where it parts from the first.
    const isEcho = (name: string, names: readonly string[]): boolean =>
      later.includes(name) &&
      result.survey?.packagings?.some((each) => each.includes(name) && names.includes(each[0] as string)) ===
        true;
    const groups = all.map((names) => names.filter((name) => !isEcho(name, names)).map(show));
    if (groups.flat().length < 2) return [];
    const alone = groups.filter(({ length }) => length === 1).flat();
    const lead = `As a ${mode.replace(/ \(\w+\)$/, '')}`;
    return [
      ...groups.filter(({ length }) => length > 1).map((names) => `${lead}, alike: ${names.join(', ')}.`),
      ...(alone.length > 0
        ? [`${lead}, ${alone.length > 1 ? 'each ' : ''}like no other: ${alone.join(', ')}.`]
        : []),
    ];
  });
}

export const LIKENESS_SCOPE =
  'Alike means the same runs on every short schedule of calls on the gaps around the wait. Compare two by name to see cancel, flush and the special conditions too.';

/** The traits on which the targets differ, in as many tables as it takes to keep each within `width` characters. */
export function traitTables(targets: readonly TargetInfo[], width: number): Table[] {
  const cells = ({ id }: Trait): string[] => targets.map(({ traits }) => traits[id] ?? '-');
  const widthOf = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length)) + 2;
  const room = width - widthOf(targets.map(({ name }) => name));
  const parts: Trait[][] = [];
  let left = 0;
  for (const trait of TRAITS.filter((each) => new Set(cells(each).filter((cell) => cell !== '-')).size > 1)) {
    const needed = widthOf([trait.heading, ...cells(trait)]);
    if (needed > left) {
      parts.push([]);
      left = room;
    }
    parts.at(-1)?.push(trait);
    left -= needed;
  }
  return parts.map((traits) => ({
    type: 'table',
    header: ['function', ...traits.map((trait) => trait.heading)],
    rows: targets.map((target) => [target.name, ...traits.map(({ id }) => target.traits[id] ?? '-')]),
  }));
}

function verdictLine(check: CheckResult, isVerbose: boolean): Block {
  const [failures, warnings] = [rulesWith(check, 'fail'), rulesWith(check, 'warn')];
  const warned = count(warnings.length, 'warning') + (isVerbose ? ` (${warnings.join(', ')})` : '');
  const parts = [
    ...(failures.length > 0 ? [failures.join(', ')] : []),
    ...(warnings.length > 0 ? [warned] : []),
  ];
  return paragraph(
    titleOf(check.target) + (parts.length > 0 ? `: ${parts.join('; ')}` : ''),
    BADGES[failures.length > 0 ? 'fail' : 'pass'],
  );
}

/** Unless `isVerbose`, warnings are only counted, and traits are left out. */
export function surveyDocument(result: CompareResult, isVerbose = false): Block[] {
  const { badge, text } = compareVerdict(result);
  return [
    heading(1, 'Installed libraries'),
    paragraph(
      `${text} FAIL means that a MUST rule breaks under some option set. For the witnesses, check one by name.`,
      badge,
    ),
    ...familiesOf(result).flatMap((family) => [
      heading(2, family.title),
      ...family.checks.map((check) => verdictLine(check, isVerbose)),
      ...list([...packagingSentences(result, family), ...likenessSentences(result, family)]),
      ...(isVerbose
        ? traitTables(
            family.checks.map(({ target }) => target),
            TERMINAL_WIDTH,
          )
        : []),
    ]),
    ...section('Could not be judged', unjudgedLibraries(result)),
    paragraph(
      `${LIKENESS_SCOPE} Played ${count(result.schedules, 'schedule')} in all.${isVerbose ? '' : ' --verbose names the warnings, and adds the traits.'}`,
    ),
  ];
}

/** The start of each reason: the rest is advice for a target that was asked for. */
export const unjudgedLibraries = ({ survey }: CompareResult): string[] =>
  survey?.unjudged.map(({ target, error }) => `${target}: ${error.split(/(?<=\.)\s+(?=It has:)|\n/)[0]}`) ??
  [];
