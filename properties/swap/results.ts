import type { Place } from '../../source/files/place.js';
import type { Level } from '../../spec/rules/rule.js';
import type { Use } from '../../spec/uses/use.js';
import type { Divergence } from '../results.js';
import type { Mock } from './mocks.js';

/** `unsupported`: the new helper lacks something that the use needs. */
export const SWAP_OUTCOMES = ['different', 'unsupported', 'unjudged', 'same'] as const;
export type SwapOutcome = (typeof SWAP_OUTCOMES)[number];

export interface SwappedUse {
  readonly place: Place;
  /** The call as it is written, with its callback cut short. */
  readonly call: string;
  /** The call to write for the new helper, if it has one. */
  readonly replacement?: string;
  readonly notes?: readonly string[];
  /** Where the new helper will not do: another entry of its package with which this use stays the same. */
  readonly sameWith?: string;
}

/** A rule that one of the two helpers breaks. */
export interface Breach {
  readonly target: string;
  readonly rule: string;
  readonly level: Level;
}

/** Uses that got the same answer. */
export interface SwapGroup {
  readonly outcome: SwapOutcome;
  /** The two helpers, as targets. */
  readonly from: string;
  readonly to: string;
  readonly uses: readonly SwappedUse[];
  /** What the new helper lacks, or why there is no answer. */
  readonly reason?: string;
  /** For `different`: the shortest difference that these uses can meet. */
  readonly divergence?: Divergence;
  /** With `divergence`: the rules that only one side breaks on its witness. */
  readonly breaches?: readonly Breach[];
  /** The titles of the other differences that these uses can meet. */
  readonly furtherDifferences: readonly string[];
  /** The titles of those that need a special condition, or that their code cannot see. */
  readonly specialDifferences: readonly string[];
}

/** What a change of helper does to the uses in a folder. */
export interface Swap {
  readonly from: string;
  readonly to: string;
  readonly folder: string;
  /** In the order of `SWAP_OUTCOMES`. */
  readonly groups: readonly SwapGroup[];
  readonly mocks: readonly Mock[];
}

export const isBroken = ({ outcome }: SwapGroup): boolean =>
  outcome === 'different' || outcome === 'unsupported';

/** A callback that is written out in the call is shown by a short name. */
export const shortText = (text: string): string => (/^[\w$.]+$/.test(text) ? text : 'callback');

export const swapped = ({ file, line, callee, args }: Use): SwappedUse => ({
  place: { file, line },
  call: `${callee}(${args?.map(({ kind, text }) => (kind === 'function' ? shortText(text) : text)).join(', ') ?? '...'})`,
});

/** One answer for all of the uses, with no search. */
export const withoutSearch = (
  outcome: 'unjudged' | 'unsupported',
  from: string,
  to: string,
  uses: readonly Use[],
  reason: string,
): SwapGroup => ({
  outcome,
  from,
  to,
  uses: uses.map(swapped),
  reason,
  furtherDifferences: [],
  specialDifferences: [],
});
