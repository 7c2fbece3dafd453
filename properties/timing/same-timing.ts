import { readFileSync } from 'node:fs';
import { splitSpecifier } from '../../adapters/load/packages.js';
import type { Subject } from '../../adapters/play/subject.js';
import { orUndefined } from '../../spec/errors.js';
import type { CheckResult } from '../results.js';
import { KNOWN_TIMINGS } from './known-timings.js';
import { timingPrint } from './print.js';

const projectDependencies = (): string[] =>
  orUndefined(() => Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies)) ?? [];

/**
 * For a hand-written helper with its default options: one call of each library that has its timing.
 * Those that the project depends on come first, and then the better known.
 */
export function sameTiming(subject: Subject): Pick<CheckResult, 'sameTiming'> {
  const { target, player } = subject.found;
  if (target.isReference || target.version !== undefined) return {};
  const print = timingPrint(subject, subject.contract.modes[0]);
  if (print === undefined) return {};
  const dependencies = projectDependencies();
  const isAtHand = (library: string): number =>
    Number(dependencies.includes(splitSpecifier(library).installedAs));
  return {
    sameTiming: KNOWN_TIMINGS.filter(([, , prints]) => prints[player.playSettings.host] === print)
      .map(([library, call]) => ({ library, call }))
      .filter(({ library }, index, all) => all.findIndex((each) => each.library === library) === index)
      .sort((one, other) => isAtHand(other.library) - isAtHand(one.library)),
  };
}
