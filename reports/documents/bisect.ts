import type { Comparison, DatedDivergence } from '../../properties/project/results.js';
import { listed } from './summary.js';

export const BISECT_TITLE = 'The first release that shows each';

/** Undefined without `--bisect`. */
export function releaseSentence(
  { bisect }: Comparison,
  { firstRelease, lastWithout }: DatedDivergence,
): string | undefined {
  if (!bisect || firstRelease === undefined || lastWithout === undefined) return undefined;
  const { releases } = bisect;
  const end = releases.indexOf(firstRelease);
  const passedOver = releases.slice(releases.indexOf(lastWithout) + 1, end < 0 ? undefined : end);
  const doubt =
    passedOver.length > 0 ? ` It may be in ${listed(passedOver)} too, which could not be judged.` : '';
  return `First in ${firstRelease}; ${lastWithout} does not show it.${doubt}`;
}

export function bisectSentences(result: Comparison): string[] {
  if (!result.bisect) return [];
  return [
    ...result.divergences.map(
      (divergence) =>
        `${divergence.title}, with ${divergence.options.join('; ')}. ${releaseSentence(result, divergence)}`,
    ),
    ...result.bisect.unjudged.map(
      ({ version, reason }) => `${version} could not be judged: ${reason.replaceAll('\n', ' ')}`,
    ),
  ];
}
