import type { Subject } from '../../adapters/play/subject.js';
import type { Feature, Mode } from '../../spec/contract.js';
import { optionsLabel } from '../../spec/schedule/format.js';
import { type Settings, STANDARD_WAIT } from '../../spec/schedule/schedule.js';

/** Settings, with the wait by which gaps between events are measured. */
export interface OptionSet {
  readonly settings: Settings;
  readonly unit: number;
  readonly mode: Mode;
}

/** What may be played: the option matrix and the methods. */
export interface Space {
  readonly features: readonly Feature[];
  /** At the standard wait. */
  readonly enumerated: readonly OptionSet[];
  /** At many waits. */
  readonly generated: readonly OptionSet[];
  readonly zeroWait: readonly OptionSet[];
}

export interface SpaceLimits {
  readonly fixedWait?: number;
  /** Frames and polling make very short and very long waits meaningless or slow. */
  readonly isCoarse?: boolean;
}

const VARIED_WAITS = [STANDARD_WAIT, STANDARD_WAIT, 7, 16, 50, 250, 1000, 10_000];

function optionSetsAt(
  unit: number,
  mode: Mode,
  features: readonly Feature[],
  isVaried: boolean,
): OptionSet[] {
  const base: Settings = { wait: unit, ...mode.options };
  const maxWaits = isVaried ? [1, 1.5, 3] : [1, 2];
  const lists = isVaried
    ? [
        [1, 2, 4],
        [2, 1],
      ]
    : [[1, 2]];
  const all: Settings[] = mode.kind === 'quota' ? [1, 2, 3].map((limit) => ({ ...base, limit })) : [base];
  if (features.includes('maxWait'))
    all.push(...maxWaits.map((factor) => ({ ...base, maxWait: Math.round(unit * factor) })));
  if (features.includes('waitList'))
    all.push(...lists.map((list) => ({ ...base, wait: list.map((factor) => unit * factor) })));
  return all.map((settings) => ({ settings, unit, mode }));
}

export function spaceOf(
  modes: readonly Mode[],
  features: readonly Feature[],
  { fixedWait, isCoarse }: SpaceLimits,
): Space {
  const standard = fixedWait ?? STANDARD_WAIT;
  const waits = fixedWait !== undefined || isCoarse ? [standard] : VARIED_WAITS;
  const hasZeroWait = (mode: Mode): boolean =>
    fixedWait === undefined && mode.kind !== 'quota' && (mode.leading || mode.trailing);
  return {
    features,
    enumerated: modes.flatMap((mode) => optionSetsAt(standard, mode, features, false)),
    generated: waits.flatMap((wait) => modes.flatMap((mode) => optionSetsAt(wait, mode, features, true))),
    zeroWait: modes
      .filter(hasZeroWait)
      .map((mode) => ({ settings: { wait: 0, ...mode.options }, unit: 0, mode })),
  };
}

export function labelsOf({ enumerated }: Space): string[] {
  return [...new Set(enumerated.map(({ settings }) => optionsLabel(settings)))];
}

/** The gaps between events at which behaviour changes. */
export function edgeGaps(wait: number): number[] {
  return wait === 0 ? [0, 1, 10] : [0, 1, Math.floor(wait / 2), wait - 1, wait, wait + 1, 2 * wait];
}

export function spaceOfSubject({ contract, found: { isBusy } }: Subject): Space {
  return spaceOf(contract.modes, contract.features, {
    fixedWait: contract.fixedWait,
    isCoarse: isBusy || contract.usesFrames,
  });
}
