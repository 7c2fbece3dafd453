import type { CompareResult, Divergence, FeatureDifference, TargetInfo } from '../../properties/results.js';
import { groupBy } from '../../spec/tables.js';
import { type Block, heading, nested, paragraph, section } from './document.js';
import {
  compareVerdict,
  count,
  hostPhrase,
  listed,
  optionsPhrase,
  searchSentence,
  titleOf,
} from './summary.js';
import { untriedSentence } from './untried.js';
import { divergenceView, witnessBlocks } from './witness.js';

export const featureSentences = (features: readonly FeatureDifference[]): string[] =>
  groupBy(features, ({ has, lacks }) => `${has} ${lacks}`).map(
    (alike) =>
      `${alike[0].has} has what ${alike[0].lacks} lacks: ${alike.map(({ feature }) => feature).join(', ')}.`,
  );

export function divergenceBlocks(result: CompareResult, divergence: Divergence): Block[] {
  const number = result.divergences.indexOf(divergence) + 1;
  return [
    heading(
      2,
      `${number}. ${divergence.title}, with ${optionsPhrase(divergence.options, result.search?.optionSets)}`,
    ),
    ...witnessBlocks(divergenceView(result, divergence)),
  ];
}

export const SECTIONS = {
  calls: 'On ordinary calls',
  controls: 'With cancel, flush or an ending',
  condition: 'Under a special condition',
} as const;

export const needing = ({ divergences }: CompareResult, wanted: keyof typeof SECTIONS): Divergence[] =>
  divergences.filter(({ needs = 'calls' }) => needs === wanted);

/** The first thing that someone who swaps one for the other asks. */
export function ordinaryAnswer(result: CompareResult): string {
  const ordinary = needing(result, 'calls');
  const inRuns = ordinary.filter(({ cause }) => cause !== 'trait' && cause !== 'effects');
  if (ordinary.length === 0) return 'Ordinary calls behave the same.';
  if (inRuns.length === 0)
    return `Ordinary calls run at the same times, but differ in ${count(ordinary.length, 'other way')}.`;
  const byDefault = inRuns.some(({ options }) => options.includes('defaults'));
  return `Ordinary calls do not behave the same${byDefault ? '' : ', though with the default options they run at the same times'}.`;
}

function sectionBlocks(result: CompareResult, needs: keyof typeof SECTIONS, isVerbose: boolean): Block[] {
  const divergences = needing(result, needs);
  if (divergences.length === 0) return [];
  const line = (divergence: Divergence): Block => ({
    type: 'line',
    text: `${result.divergences.indexOf(divergence) + 1}. ${divergence.title}: ${divergence.witness.schedule}`,
  });
  return [
    heading(2, SECTIONS[needs]),
    ...divergences.flatMap((each) =>
      needs === 'condition' && !isVerbose ? line(each) : nested(divergenceBlocks(result, each)),
    ),
  ];
}

function targetSentence(target: TargetInfo): string {
  const untried = untriedSentence(target);
  return [
    `${target.name}: ${target.description}.`,
    ...target.notes.map((note) => note.replaceAll('`', '')),
    ...(untried ? [`Untried: ${untried}`] : []),
  ].join(' ');
}

/** Unless `isVerbose`, a divergence that needs a special condition is one line. */
export function compareDocument(result: CompareResult, isVerbose = false): Block[] {
  const { targets, divergences, features, schedules, search } = result;
  const { badge, text } = compareVerdict(result);
  const [first = '', ...others] = targets.map(titleOf);
  const hosts = listed([...new Set(targets.flatMap(({ host }) => (host ? hostPhrase(host) : [])))]);
  const hasMore = !isVerbose && needing(result, 'condition').length > 0;
  return [
    heading(1, `${first} against ${listed(others)}`),
    { type: 'list', items: targets.map(targetSentence) },
    paragraph(
      divergences.length > 0 ? `${ordinaryAnswer(result)} ${text.replace('They', 'In all they')}` : text,
      badge,
    ),
    ...(['calls', 'controls', 'condition'] as const).flatMap((needs) =>
      sectionBlocks(result, needs, isVerbose),
    ),
    ...section('Differences in features', featureSentences(features)),
    paragraph(
      [
        searchSentence(schedules, search),
        hosts && `They ran ${hosts}.`,
        hasMore && '--verbose shows every divergence in full.',
      ]
        .filter(Boolean)
        .join(' '),
    ),
  ];
}
