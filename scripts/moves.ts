import type { CompareResult, Divergence } from '../properties/results.js';
import { featureSentences, needing, ordinaryAnswer } from '../reports/documents/compare.js';
import { type Block, heading, paragraph, rich, type Text } from '../reports/documents/document.js';
import { optionsPhrase, titleOf } from '../reports/documents/summary.js';
import { onAllCores } from '../runner/pool.js';
import type { Supervision } from '../runner/supervisor.js';

/** For each lodash function, what people commonly replace it with. */
const MOVES = {
  lodash: ['es-toolkit', 'es-toolkit/compat', 'underscore', 'throttle-debounce', 'radashi', 'throttleit'],
  'lodash#debounce': [
    'es-toolkit#debounce',
    'es-toolkit/compat#debounce',
    'underscore#debounce',
    'throttle-debounce#debounce',
    'radashi#debounce',
    'debounce',
  ],
};

function moveBlocks(result: CompareResult): Block[] {
  const row = ({ title, options, sentence, witness }: Divergence): Text[] => [
    `${title}, with ${optionsPhrase(options, result.search?.optionSets)}`,
    sentence,
    rich(`\`${witness.schedule}\``),
  ];
  const rows = [...needing(result, 'calls'), ...needing(result, 'controls')].map(row);
  const exotic = [
    ...new Set(
      needing(result, 'condition').map(({ title }) => title.replace(/^./, (first) => first.toLowerCase())),
    ),
  ];
  return [
    heading(3, result.targets.map(titleOf).join(' to ')),
    paragraph([ordinaryAnswer(result), ...featureSentences(result.features)].join(' ')),
    ...(rows.length > 0
      ? [{ type: 'table', header: ['Difference', 'Example', 'Schedule'], rows } as const]
      : []),
    ...(exotic.length > 0 ? [paragraph(`Under special conditions: ${exotic.join('; ')}.`)] : []),
  ];
}

export async function moves(supervision: Supervision): Promise<Block[]> {
  const pairs = Object.entries(MOVES).flatMap(([from, replacements]) => replacements.map((to) => [from, to]));
  const results = await onAllCores(pairs, supervision, (pair, supervisor) =>
    supervisor.run('compare', pair, {}),
  );
  return results.flatMap((result) => moveBlocks(result));
}
