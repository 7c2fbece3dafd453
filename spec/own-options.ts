import { type Contract, unsupportedBy } from './contract.js';
import { type OwnValue, type Schedule, STANDARD_WAIT } from './schedule/schedule.js';

// The values that own options are given.

export const SWITCH_VALUES: readonly OwnValue[] = [true, false];

/** A number may be a count or a time, so these are small counts, and times below, at and above the wait. */
export const numbersAround = (wait = STANDARD_WAIT): number[] => [
  ...new Set([0, 1, 3, Math.ceil(0.3 * wait), wait, Math.ceil(1.5 * wait), 3 * wait]),
];

/** What a schedule uses that never reaches the target. A throttle's `maxWait` does, though no rule knows what it means there. */
export function ignoredBy(contract: Contract, { settings, events }: Schedule): string[] {
  const passed =
    contract.ownOptions?.flatMap(({ standsFor }) => (standsFor ? [[standsFor, undefined]] : [])) ?? [];
  const rest = { settings: { ...settings, ...Object.fromEntries(passed) }, events };
  return unsupportedBy(contract, rest).filter((name) => name !== 'defaultWait');
}
