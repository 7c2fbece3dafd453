import type { ProjectResult } from '../../properties/project/results.js';
import { isExcused, type NamedTrace, type Place } from '../../properties/results.js';
import {
  type Evidence,
  failsCheck,
  type UseFinding,
  type UseWitness,
} from '../../properties/uses/results.js';
import { groupBy } from '../../spec/tables.js';
import { visible } from '../escape.js';
import { BADGES, type Block, field, fieldBlocks, heading, paragraph } from './document.js';
import { count, formatPlace, listed, placeList, tallyOf } from './summary.js';
import { timeline } from './timeline.js';

const placesOf = (all: readonly { readonly place: Place }[]): Place[] => all.map(({ place }) => place);

/** The runs as the use is written, and where there is a way to show them, once it is mended. */
export function useTraces({ witness: { schedule, mended, ...observation } }: UseFinding): NamedTrace[] {
  return [
    { target: 'as written', ...observation },
    ...(mended ? [{ target: 'once mended', invocations: mended }] : []),
  ];
}

/** A plain run needs no remark. */
export const EVIDENCE: Partial<Record<Evidence, string>> = {
  forced: 'It took a forced condition or a private method to reach this use, so check that a user can.',
  read: 'The timeline is of the helper alone, given the arguments that the text shows.',
};

/** Each timeline under its title, with one line for each moment. What the code does is set in from what is done to it. */
export function momentLines(timelines: NonNullable<UseWitness['timelines']>): string[] {
  const width = Math.max(
    ...timelines.flatMap(({ moments }) => moments.map(({ at }) => String(at).length)),
    1,
  );
  return timelines.flatMap(({ title, moments }) => [
    `${title}:`,
    ...moments.map(
      ({ at, kind, text }) =>
        `  ${String(at).padStart(width)} ms  ${kind === 'event' || kind === 'reply' ? '' : '  -> '}${visible(text)}`,
    ),
  ]);
}

/** What follows a finding's heading. `alike` are further findings that say the same. */
export function useFindingBlocks(finding: UseFinding, alike: readonly UseFinding[] = []): Block[] {
  const { sentence, witness, wayOut, use, place, evidence } = finding;
  const made = formatPlace(use.place) === formatPlace(place) ? '' : `, at ${formatPlace(use.place)}`;
  return [
    paragraph(sentence),
    {
      type: 'code',
      lines: witness.timelines
        ? momentLines(witness.timelines)
        : timeline(witness.schedule, useTraces(finding)),
    },
    ...fieldBlocks([
      ['Made by', `${use.helper}${made}`],
      ...field('Evidence', evidence && EVIDENCE[evidence]),
      ...field('Also at', placeList(placesOf(alike), true)),
      ['Way out', wayOut.text],
    ]),
    ...(wayOut.code.length > 0 ? [{ type: 'code', lines: wayOut.code } as const] : []),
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
    ...groupBy(
      useSites.filter(({ notRun }) => notRun),
      ({ notRun }) => notRun,
    ).flatMap((sites) =>
      note(
        'read',
        `${count(sites.length, 'use')} only read (${placeList(placesOf(sites), isVerbose)}): `,
        `${sites[0].notRun}.`,
      ),
    ),
    ...note('kept', 'As in the baseline: ', excused('known')),
    ...note(
      'new',
      'The release that made the baseline could not see these, so they do not fail it: ',
      excused('newKind'),
    ),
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
  const read = useSites.filter(({ evidence, reason }) => !reason && (evidence ?? 'read') === 'read');
  const unread = read.filter(
    (site) => !failed.has(JSON.stringify(site)) && !warned.has(JSON.stringify(site)),
  ).length;
  const verdicts = tallyOf({
    failed: failed.size,
    'got a warning': warned.size,
    passed: useSites.length - unjudged - failed.size - warned.size - unread,
  });
  const run = useSites.length - unjudged - read.length;
  return useSites.length === 0
    ? ''
    : `${run} run, ${read.length} only read, ${unjudged} not judged${verdicts && `; ${verdicts}`}`;
}
