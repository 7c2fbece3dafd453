import type { CompareResult, Divergence, FeatureDifference } from '../../properties/results.js';
import { type Block, heading, paragraph } from './document.js';
import { compareVerdict, listed, optionsPhrase, searchSentence, titleOf } from './summary.js';
import { divergenceView, witnessBlocks } from './witness.js';

export function featureSentences(features: readonly FeatureDifference[]): string[] {
  const byPair = new Map<string, string[]>();
  for (const { feature, has, lacks } of features) {
    const lead = `${has} has what ${lacks} lacks`;
    byPair.set(lead, [...(byPair.get(lead) ?? []), feature]);
  }
  return [...byPair].map(([lead, names]) => `${lead}: ${names.join(', ')}.`);
}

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

export function compareDocument(result: CompareResult, _isVerbose = false): Block[] {
  const { targets, divergences, features } = result;
  const { badge, text } = compareVerdict(result);
  const [first = '', ...others] = targets.map(titleOf);
  return [
    heading(1, `${first} against ${listed(others)}`),
    {
      type: 'list',
      items: targets.map(({ name, description, notes }) => [`${name}: ${description}.`, ...notes].join(' ')),
    },
    paragraph(text, badge),
    ...divergences.flatMap((divergence) => divergenceBlocks(result, divergence)),
    ...(features.length > 0
      ? [heading(2, 'Differences in features'), { type: 'list', items: featureSentences(features) } as const]
      : []),
    paragraph(searchSentence(result.schedules, result.search)),
  ];
}
