import { slotsOf } from '../../adapters/discover/convention/convention.js';
import type { Subject } from '../../adapters/play/subject.js';
import type { Contract, Feature, Mode, OwnOption } from '../../spec/contract.js';
import type { Condition } from '../../spec/schedule/conditions.js';
import { optionsLabel } from '../../spec/schedule/format.js';
import { ODD_VALUES, type OddValue, type Settings, STANDARD_WAIT } from '../../spec/schedule/schedule.js';

/** Settings, with the wait by which gaps between events are measured. */
export interface OptionSet {
  readonly settings: Settings;
  readonly unit: number;
  readonly mode: Mode;
}

/** What may be played: the option matrix and the methods. */
export interface Space extends SpaceLimits {
  readonly features: readonly Feature[];
  /** At the standard wait. */
  readonly enumerated: readonly OptionSet[];
  /** Those that only spell one of these in another way. They get a lighter search. */
  readonly restated: readonly OptionSet[];
  /** At many waits. */
  readonly generated: readonly OptionSet[];
  readonly zeroWait: readonly OptionSet[];
}

export interface SpaceLimits {
  readonly fixedWait?: number;
  readonly fixedLimit?: number;
  readonly isLimiter?: boolean;
  /** Frames and polling make very short and very long waits meaningless or slow. */
  readonly isCoarse?: boolean;
  readonly isAsync?: boolean;
  readonly takesValues?: boolean;
  /** The wrapper declares its parameters, so other argument lists mean nothing to it. */
  readonly hasFixedArity?: boolean;
  /** Its `flush` runs in a microtask, so a callback that flushes would return before that has happened. */
  readonly defersFlush?: boolean;
  readonly oddValues?: readonly OddValue[];
  readonly unfit?: readonly Condition[];
  readonly ownOptions?: readonly OwnOption[];
}

export const HOUR = 3_600_000;

const VARIED_WAITS = [STANDARD_WAIT, STANDARD_WAIT, 7, 16, 50, 250, 1000, 10_000, HOUR];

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
  const takesLimit = features.includes('limit');
  const atLimits = (...limits: number[]): Settings[] => limits.map((limit) => ({ ...base, limit }));
  const all: Settings[] =
    mode.kind === 'quota' && takesLimit
      ? atLimits(1, 2, 3)
      : [base, ...(takesLimit && isVaried ? atLimits(2, 3) : [])];
  if (features.includes('maxWait'))
    all.push(...maxWaits.map((factor) => ({ ...base, maxWait: Math.round(unit * factor) })));
  if (features.includes('waitList') && unit < HOUR)
    all.push(...lists.map((list) => ({ ...base, wait: list.map((factor) => unit * factor) })));
  return all.map((settings) => ({ settings, unit, mode }));
}

/** The clock starts on a multiple of every shorter wait, but not of an hour, and these kinds may align to it. */
export const fitsAnHour = ({ kind }: Mode): boolean => kind !== 'quota' && kind !== 'frame-aligned';

export function spaceOf(all: readonly Mode[], features: readonly Feature[], limits: SpaceLimits): Space {
  const { fixedWait, isCoarse } = limits;
  const standard = fixedWait ?? STANDARD_WAIT;
  const waits = fixedWait !== undefined || isCoarse ? [standard] : VARIED_WAITS;
  const isLight = ({ isRestated, isOpaque }: Mode): boolean => isRestated === true || isOpaque === true;
  const modes = all.filter((mode) => !isLight(mode));
  const hasZeroWait = (mode: Mode): boolean =>
    fixedWait === undefined &&
    mode.kind !== 'quota' &&
    !limits.unfit?.includes('zero-wait') &&
    (mode.leading || mode.trailing);
  return {
    ...limits,
    features,
    enumerated: modes.flatMap((mode) => optionSetsAt(standard, mode, features, false)),
    restated: all.filter(isLight).flatMap((mode) => optionSetsAt(standard, mode, [], false)),
    generated: waits.flatMap((wait) =>
      modes
        .filter((mode) => wait < HOUR || fitsAnHour(mode))
        .flatMap((mode) => optionSetsAt(wait, mode, features, true)),
    ),
    zeroWait: modes
      .filter(hasZeroWait)
      .map((mode) => ({ settings: { wait: 0, ...mode.options }, unit: 0, mode })),
  };
}

export const labelsOf = (optionSets: readonly OptionSet[]): string[] => [
  ...new Set(optionSets.map(({ settings }) => optionsLabel(settings))),
];

/** The gaps between events at which behaviour changes. */
export function edgeGaps(wait: number): number[] {
  return wait === 0 ? [0, 1, 10] : [0, 1, Math.floor(wait / 2), wait - 1, wait, wait + 1, 2 * wait];
}

/** A few gaps, for the stages that vary much else: inside a window, just after it, and after a pause. */
export const coarseGaps = (wait: number): number[] => [
  Math.floor(wait / 5),
  wait + Math.floor(wait / 5),
  3 * wait,
];

/** A gate, or a queue that is handed jobs. */
const seesNoArguments = ({ contract, found }: Subject): boolean =>
  contract.limiter !== undefined && found.convention?.each !== undefined;

/** Whether a caller could pass it. A type such as `string` rules out `null`, and so does a Node stream. */
function takes({ contract, found: { arity, convention, player } }: Subject, value: OddValue): boolean {
  if (arity?.count === (player.playSettings.takesKeyFirst ? 1 : 0)) return false;
  if (value === 'earlier') return true;
  if (value === 'first') return contract.showsValues === true;
  const isTyped =
    arity?.isTyped ||
    (convention && slotsOf(convention).some(({ role, declared }) => role === 'value' && declared?.kind));
  // An effect that is called with no arguments could not be told from one that is handed `undefined`.
  if (value === 'undefined' && convention?.form === 'effect hook') return false;
  if (value === 'function') return !isTyped && convention?.form === 'value hook';
  return !isTyped && (!contract.takesValues || contract.features.includes('render'));
}

/** The own options that all of the targets have, with the values that any of them offers. */
function sharedOwnOptions(subjects: readonly Subject[]): OwnOption[] {
  const lists = subjects.map(({ contract }) => contract.ownOptions ?? []);
  return (lists[0] ?? []).flatMap((option) => {
    const namesakes = lists.flatMap((list) => list.find(({ name }) => name === option.name) ?? []);
    const values = [...new Set(namesakes.flatMap((each) => each.values))];
    return namesakes.length === lists.length ? { ...option, values } : [];
  });
}

/** What all of the targets can take. */
export function limitsOf(subjects: readonly Subject[]): SpaceLimits {
  const some = (test: (contract: Contract) => unknown): boolean =>
    subjects.some(({ contract }) => test(contract));
  return {
    fixedWait: subjects.find(({ contract }) => contract.fixedWait)?.contract.fixedWait,
    fixedLimit: subjects.find(({ contract }) => contract.limiter?.fixedLimit)?.contract.limiter?.fixedLimit,
    isCoarse:
      some(({ usesFrames, limiter }) => usesFrames || limiter?.polls) ||
      subjects.some(({ found }) => found.isBusy || found.player.playSettings.countsSeconds),
    isLimiter: some(({ limiter }) => limiter),
    isAsync: some(({ isAsync }) => isAsync),
    takesValues: some(({ takesValues }) => takesValues),
    hasFixedArity: subjects.some((subject) => subject.found.arity || seesNoArguments(subject)),
    defersFlush: some(({ traits }) => traits.flushCall === 'deferred'),
    oddValues: ODD_VALUES.filter((value) =>
      subjects.every((subject) => takes(subject, value) && !seesNoArguments(subject)),
    ),
    unfit: subjects.flatMap(({ contract }) => contract.unfit ?? []),
    ownOptions: sharedOwnOptions(subjects),
  };
}

export function spaceOfSubject(subject: Subject, withOpaque = false): Space {
  const { modes, features } = subject.contract;
  return spaceOf(
    modes.filter(({ isOpaque }) => withOpaque || !isOpaque),
    features,
    limitsOf([subject]),
  );
}

/** No schedule leaves the wait out. */
export const withWaitAlways = <T extends SpaceLimits>(limits: T): T => ({
  ...limits,
  unfit: [...(limits.unfit ?? []), 'no-wait'],
});
