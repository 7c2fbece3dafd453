import type { ProjectResult } from '../../properties/project/results.js';
import type { NamedTrace } from '../../properties/results.js';
import { failsCheck, isExcusedUse, type UseFinding } from '../../properties/uses/results.js';
import { type Badge, type Block, heading, paragraph } from './document.js';
import { placeList } from './places.js';
import { count, formatPlace, listed } from './summary.js';
import { timeline } from './timeline.js';

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items)
    groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item] as [Item, ...Item[]]);
  return [...groups.values()];
}

const useBadge = (finding: UseFinding, strict: boolean): Badge =>
  failsCheck(finding, strict) ? { tone: 'fail', label: 'FAIL' } : { tone: 'warn', label: 'WARN' };

/** The runs as the use is written, and where there is a way to show them, once it is mended. */
export function useTraces({ witness: { schedule, mended, ...observation } }: UseFinding): NamedTrace[] {
  return [
    { target: 'runs', ...observation },
    ...(mended ? [{ target: 'once mended', invocations: mended }] : []),
  ];
}

/** What follows a finding's heading. `alike` are further findings that say the same. */
export function useFindingBlocks(finding: UseFinding, alike: readonly UseFinding[] = []): Block[] {
  const { sentence, witness, wayOut, use, place } = finding;
  const made = formatPlace(use.place) === formatPlace(place) ? '' : `, at ${formatPlace(use.place)}`;
  const also =
    alike.length > 0
      ? [
          [
            'Also at',
            placeList(
              alike.map((each) => each.place),
              true,
            ),
          ] as const,
        ]
      : [];
  return [
    paragraph(sentence),
    { type: 'code', lines: timeline(witness.schedule, useTraces(finding)) },
    { type: 'fields', fields: [['Made by', `${use.helper}${made}`], ...also, ['Way out', wayOut.text]] },
    { type: 'code', lines: wayOut.code },
  ];
}

/** Unless `isVerbose`, findings that say the same are shown once, with all their places. */
export function useBlocks(
  { strict }: ProjectResult,
  findings: readonly UseFinding[],
  isVerbose: boolean,
): Block[] {
  const groups = isVerbose
    ? findings.map((each) => [each] as const)
    : groupedBy(findings, ({ rule, status, sentence }) => `${rule} ${status} ${sentence}`);
  return groups.flatMap(([first, ...alike]) => [
    heading(2, `${formatPlace(first.place)} ${first.rule}`, useBadge(first, strict)),
    ...useFindingBlocks(first, alike),
  ]);
}

/** The findings that no baseline excuses: those that fail the check, the warnings, and the minor ones. */
export function newUseFindings({
  uses = [],
  strict,
}: ProjectResult): Record<'failures' | 'warnings' | 'minor', UseFinding[]> {
  const rest = uses.filter((each) => !isExcusedUse(each) && !failsCheck(each, strict));
  return {
    failures: uses.filter((each) => failsCheck(each, strict)),
    warnings: rest.filter(({ minor }) => !minor),
    minor: rest.filter(({ minor }) => minor),
  };
}

export const unjudgedUseSentences = ({ useSites = [] }: ProjectResult, isVerbose = false): string[] =>
  groupedBy(
    useSites.filter(({ reason }) => reason),
    ({ helper, reason }) => `${helper} ${reason}`,
  ).map(
    (sites) =>
      `${count(sites.length, 'use')} of ${sites[0].helper} (${placeList(
        sites.map(({ place }) => place),
        isVerbose,
      )}): ${sites[0].reason}`,
  );

/** One line each for the minor findings, the excused ones, and the libraries that are not installed. */
export function useNotes(result: ProjectResult, isVerbose: boolean): Block[] {
  const { uses = [], useSites = [] } = result;
  const minor = isVerbose ? [] : groupedBy(newUseFindings(result).minor, ({ rule }) => rule);
  const excused = (mark: 'known' | 'newKind'): string =>
    listed(uses.filter((each) => each[mark]).map(({ rule, place }) => `${rule} (${formatPlace(place)})`));
  const missing = [
    ...new Set(useSites.flatMap(({ helper, byRecord }) => (byRecord ? helper.replace(/#.*/, '') : []))),
  ];
  const lines = [
    ...minor.map((findings) => [
      'minor',
      `${count(findings.length, 'use')} may break ${findings[0].rule}, which is often harmless. --verbose shows where.`,
    ]),
    ['kept', excused('known') && `As in the baseline: ${excused('known')}`],
    [
      'new',
      excused('newKind') &&
        `The baseline has no verdicts on uses, so these do not fail it: ${excused('newKind')}`,
    ],
    [
      'note',
      missing.length > 0 ? `Not installed, so judged by what is documented: ${missing.join(', ')}.` : '',
    ],
  ];
  return lines.flatMap(([label = '', text]) => (text ? paragraph(text, { tone: 'skip', label }) : []));
}

export function useTally(result: ProjectResult): string {
  const { useSites = [] } = result;
  const { failures, warnings } = newUseFindings(result);
  const failed = new Set(failures.map(({ use }) => JSON.stringify(use)));
  const warned = new Set(warnings.map(({ use }) => JSON.stringify(use)).filter((key) => !failed.has(key)));
  const unjudged = useSites.filter(({ reason }) => reason).length;
  const amounts = [
    [failed.size, 'failed'],
    [warned.size, 'got a warning'],
    [useSites.length - unjudged - failed.size - warned.size, 'passed'],
    [unjudged, 'could not be judged'],
  ] as const;
  return listed(amounts.filter(([amount]) => amount > 0).map((words) => words.join(' ')));
}
