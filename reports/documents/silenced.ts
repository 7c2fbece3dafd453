import type { ProjectResult } from '../../properties/project/results.js';
import type { Silenced } from '../../properties/results.js';
import { BADGES, type Block, section } from './document.js';
import { count, formatPlace } from './summary.js';

/** To follow a verdict, so it starts with a space. Empty if nothing was silenced. */
export const silencedSentence = (silenced: readonly Silenced[] = []): string =>
  silenced.length > 0
    ? ` ${count(silenced.length, 'finding')} ${silenced.length > 1 ? 'are' : 'is'} silenced.`
    : '';

export const silencedLines = ({ silenced = [] }: ProjectResult): string[] =>
  silenced.map(({ rule, place, by, reason }) => {
    const why = by === 'config' ? 'off in the configuration' : (reason ?? 'its comment gives no reason');
    return `${place ? `${formatPlace(place)} ` : ''}${rule}: ${why}`;
  });

export const unusedCommentLines = ({ unusedComments = [] }: ProjectResult): string[] =>
  unusedComments.map(({ place, sentence }) => `${formatPlace(place)}: ${sentence}`);

export const silencingBlocks = (result: ProjectResult, isVerbose: boolean): Block[] => [
  ...section('Silenced', isVerbose ? silencedLines(result) : []),
  ...unusedCommentLines(result).map((text): Block => ({ type: 'paragraph', text, badge: BADGES.warn })),
];
