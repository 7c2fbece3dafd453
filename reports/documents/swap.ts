import {
  isBroken,
  SWAP_OUTCOMES,
  type Swap,
  type SwapGroup,
  type SwapOutcome,
} from '../../properties/swap/results.js';
import { groupBy } from '../../spec/tables.js';
import { BADGES, type Badge, type Block, heading, list, paragraph, section } from './document.js';
import { count, formatPlace, type Headline, listed, placeList, spokenPath } from './summary.js';
import { timeline } from './timeline.js';

export const SWAP_BADGES: Readonly<Record<SwapOutcome, Badge>> = {
  different: { tone: 'fail', label: 'DIFF' },
  unsupported: { tone: 'fail', label: 'LACK' },
  unjudged: BADGES.skip,
  same: { tone: 'pass', label: 'SAME' },
};

const PHRASES: Readonly<Record<SwapOutcome, readonly [one: string, several: string]>> = {
  different: ['changes', 'change'],
  unsupported: ['needs what it lacks', 'need what it lacks'],
  unjudged: ['was not judged', 'were not judged'],
  same: ['stays the same', 'stay the same'],
};

const usesIn = (groups: readonly SwapGroup[]): number =>
  groups.reduce((sum, { uses }) => sum + uses.length, 0);

export function swapVerdict({ from, to, folder, groups }: Swap): Headline {
  const amounts = SWAP_OUTCOMES.flatMap((outcome) => {
    const amount = usesIn(groups.filter((group) => group.outcome === outcome));
    return amount > 0 ? `${amount} ${PHRASES[outcome][amount === 1 ? 0 : 1]}` : [];
  });
  const outcome = groups.some(isBroken)
    ? 'different'
    : groups.some((group) => group.outcome === 'same')
      ? 'same'
      : 'unjudged';
  return {
    badge: SWAP_BADGES[outcome],
    text: `${count(usesIn(groups), 'use')} of ${from} in ${spokenPath(folder)}. With ${to}, ${listed(amounts)}.`,
  };
}

export const swapTitle = ({ uses, from, outcome, divergence }: SwapGroup): string =>
  `${count(uses.length, 'use')} of ${from}${outcome === 'different' ? `: ${divergence?.title}` : ''}`;

export const swapSentence = ({ divergence, reason, to }: SwapGroup): string =>
  divergence?.sentence ?? reason ?? `${to} does the same with the call shown.`;

function breachSentences({ breaches }: SwapGroup): string[] {
  if (breaches?.length === 0) return ['No rule tells the two apart here: each has made another choice.'];
  return (breaches ?? []).map(
    ({ target, rule, level }) => `Here ${target} breaks the rule ${rule} (${level}), and the other keeps it.`,
  );
}

function entrySentences({ uses }: SwapGroup): string[] {
  return groupBy(
    uses.filter(({ sameWith }) => sameWith),
    ({ sameWith }) => sameWith,
  ).map((alike) => {
    const which =
      alike.length < uses.length
        ? placeList(alike.map(({ place }) => place))
        : uses.length > 1
          ? 'these uses'
          : 'this use';
    return `With ${alike[0].sameWith}, ${which} would stay the same.`;
  });
}

export const mockSentences = ({ mocks }: Swap): string[] =>
  mocks.map(
    ({ place, module }) =>
      `${formatPlace(place)} mocks ${module}. After the change that mock no longer reaches these uses.`,
  );

export function swapNotes(group: SwapGroup): string[] {
  const { furtherDifferences, specialDifferences } = group;
  const note = (lead: string, titles: readonly string[]): string[] =>
    titles.length > 0
      ? [
          `${lead}: ${[...new Set(titles)].map((title) => title.replace(/^\w/, (letter) => letter.toLowerCase())).join('; ')}.`,
        ]
      : [];
  return [
    ...breachSentences(group),
    ...entrySentences(group),
    ...note('They also differ in', furtherDifferences),
    ...note('Not counted, as it takes a special condition or cannot be seen', specialDifferences),
  ];
}

/** What follows a group's heading. */
export function swapGroupBlocks(group: SwapGroup): Block[] {
  const { divergence, uses } = group;
  const { schedule, traces, at } = divergence?.witness ?? {};
  return [
    paragraph(swapSentence(group)),
    ...(schedule && traces ? [{ type: 'code', lines: timeline(schedule, traces, at) } as const] : []),
    {
      type: 'code',
      lines: uses.flatMap(({ place, call, replacement, notes: own = [] }) => [
        formatPlace(place),
        `  now    ${call}`,
        ...(replacement ? [`  write  ${replacement}`] : []),
        ...own.map((note) => `  note   ${note}`),
      ]),
    },
    ...list(swapNotes(group)),
  ];
}

export function swapDocument(swap: Swap): Block[] {
  const { badge, text } = swapVerdict(swap);
  return [
    { type: 'line', text, badge },
    ...swap.groups.flatMap((group) => [
      heading(2, swapTitle(group), SWAP_BADGES[group.outcome]),
      ...swapGroupBlocks(group),
    ]),
    ...section('Mocks of the old module', mockSentences(swap)),
  ];
}
