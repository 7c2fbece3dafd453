import type { ProjectResult } from '../../properties/project/results.js';
import { isExcused, type NamedTrace, type Place } from '../../properties/results.js';
import { failsCheck, type UseFinding } from '../../properties/uses/results.js';
import { groupBy } from '../../spec/tables.js';
import { BADGES, type Block, field, fieldBlocks, heading, paragraph } from './document.js';
import { count, formatPlace, listed, placeList, tallyOf } from './summary.js';
import { timeline } from './timeline.js';

const placesOf = (all: readonly { readonly place: Place }[]): Place[] => all.map(({ place }) => place);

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
  return [
    paragraph(sentence),
    { type: 'code', lines: timeline(witness.schedule, useTraces(finding)) },
    ...fieldBlocks([
      ['Made by', `${use.helper}${made}`],
      ...field('Also at', placeList(placesOf(alike), true)),
      ['Way out', wayOut.text],
    ]),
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
    : groupBy(findings, ({ rule, status, sentence }) => `${rule} ${status} ${sentence}`);
  return groups.flatMap(([first, ...alike]) => [
    heading(
      2,
      `${formatPlace(first.place)} ${first.rule}`,
      BADGES[failsCheck(first, strict) ? 'fail' : 'warn'],
    ),
    ...useFindingBlocks(first, alike),
  ]);
}

/** The findings that no baseline excuses: those that fail the check, the warnings, and the minor ones. */
export function newUseFindings({
  uses = [],
  strict,
}: ProjectResult): Record<'failures' | 'warnings' | 'minor', UseFinding[]> {
  const rest = uses.filter((each) => !isExcused(each) && !failsCheck(each, strict));
  return {
    failures: uses.filter((each) => failsCheck(each, strict)),
    warnings: rest.filter(({ minor }) => !minor),
    minor: rest.filter(({ minor }) => minor),
  };
}

export const unjudgedUseSentences = ({ useSites = [] }: ProjectResult, isVerbose = false): string[] =>
  groupBy(
    useSites.filter(({ reason }) => reason),
    ({ helper, reason }) => `${helper} ${reason}`,
  ).map(
    (sites) =>
      `${count(sites.length, 'use')} of ${sites[0].helper} (${placeList(placesOf(sites), isVerbose)}): ${sites[0].reason}`,
  );

/** One line each for the minor findings, the excused ones, and the libraries that are not installed. */
export function useNotes(result: ProjectResult, isVerbose: boolean): Block[] {
  const { uses = [], useSites = [] } = result;
  const minor = isVerbose ? [] : groupBy(newUseFindings(result).minor, ({ rule }) => rule);
  const excused = (mark: 'known' | 'newKind'): string =>
    listed(uses.filter((each) => each[mark]).map(({ rule, place }) => `${rule} (${formatPlace(place)})`));
  const missing = [
    ...new Set(useSites.flatMap(({ helper, byRecord }) => (byRecord ? helper.replace(/#.*/, '') : []))),
  ];
  const note = (label: string, lead: string, text: string): Block[] =>
    text ? [paragraph(lead + text, { tone: 'skip', label })] : [];
  return [
    ...minor.flatMap((findings) =>
      note(
        'minor',
        count(findings.length, 'use'),
        ` may break ${findings[0].rule}, which is often harmless. --verbose shows where.`,
      ),
    ),
    ...note('kept', 'As in the baseline: ', excused('known')),
    ...note('new', 'The baseline has no verdicts on uses, so these do not fail it: ', excused('newKind')),
    ...note(
      'note',
      'Not installed, so judged by what is documented: ',
      missing.length > 0 ? `${missing.join(', ')}.` : '',
    ),
  ];
}

export function useTally(result: ProjectResult): string {
  const { useSites = [] } = result;
  const { failures, warnings } = newUseFindings(result);
  const failed = new Set(failures.map(({ use }) => JSON.stringify(use)));
  const warned = new Set(warnings.map(({ use }) => JSON.stringify(use)).filter((key) => !failed.has(key)));
  const unjudged = useSites.filter(({ reason }) => reason).length;
  return tallyOf({
    failed: failed.size,
    'got a warning': warned.size,
    passed: useSites.length - unjudged - failed.size - warned.size,
    'could not be judged': unjudged,
  });
}
