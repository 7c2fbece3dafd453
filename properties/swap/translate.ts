import type { Convention } from '../../adapters/discover/convention/convention.js';
import { memberAt } from '../../adapters/discover/convention/members.js';
import type { Subject } from '../../adapters/play/subject.js';
import { probedSide } from '../../adapters/uses/helper-side.js';
import { describeMode, modeFor } from '../../spec/contract.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Options } from '../../spec/schedule/schedule.js';
import type { UsedHelper } from '../../spec/uses/use-rule.js';
import { callSource } from '../call-source.js';
import type { UseNeeds } from './needs.js';
import { shortText } from './results.js';

// A use's needs in the spelling of another helper.

/** Of a method that is no `cancel`, `flush` or `pending`. */
function hasMethod(subject: Subject, path: string): boolean {
  const { convention } = subject.found;
  let made: unknown;
  if (convention)
    probedSide(subject)
      .player(convention, (value) => {
        made = value;
      })
      .playFresh(parseSchedule('wait=100 call@0'));
  return typeof memberAt(made, path) === 'function';
}

/**
 * The options that ask the same of `to`, or what it lacks. Another version of the same helper is given the same
 * options, whatever it makes of them, since nobody rewrites a call for an upgrade.
 */
export function optionsFor(
  to: Subject,
  { options, mode, features, otherMethods, wait }: UseNeeds,
  isUpgrade: boolean,
): Options | { readonly lacks: string } {
  const { contract } = to;
  const numbers = (['maxWait', 'limit'] as const).filter((name) => options[name] !== undefined);
  const lacking = [
    ...[...numbers, ...features].filter((feature) => !contract.features.includes(feature)),
    ...otherMethods.filter((path) => !hasMethod(to, path)),
  ];
  if (lacking.length > 0) return { lacks: `has no ${lacking.join(' and no ')}` };
  if (contract.fixedWait !== undefined && contract.fixedWait !== wait) return { lacks: 'takes no wait' };
  if (isUpgrade && modeFor(contract, options)) return options;
  if (mode.isOpaque && Object.values(options.own ?? {}).includes(true))
    return { lacks: `has no option ${Object.keys(options.own ?? {}).join(' or ')}` };
  const alike = contract.modes.find((each) => !each.isOpaque && describeMode(each) === describeMode(mode));
  if (!alike) return { lacks: `cannot be a ${describeMode(mode)}` };
  return { ...alike.options, ...Object.fromEntries(numbers.map((name) => [name, options[name]])) };
}

/** The call that gives a helper these options. The wait keeps its text where both helpers count milliseconds. */
export function callFor(
  name: string,
  convention: Convention,
  options: Options,
  { wait, features }: UseNeeds,
  given: UsedHelper['given'],
  waitText: string | undefined,
): string {
  return callSource(
    name,
    convention,
    { ...options, wait },
    {
      fn: shortText(given.callback?.text ?? ''),
      value: 'value',
      deps: 'dependencies',
      key: 'key',
      wait: waitText,
      seconds: waitText && `${waitText} / 1000`,
      signal: features.includes('signal') ? 'signal' : undefined,
    },
  );
}
