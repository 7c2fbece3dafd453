import { argumentsRule } from '../rules/arguments.js';
import type { RuleViolation, Violation } from '../rules/rule.js';
import { type Crash, describeCrash } from './trace.js';

/** A crash as the violation of whichever rule answers for it. */
export function crashViolation(crash: Crash, cause: string): Violation {
  const explain: Violation['explain'] = () => ({
    sentence: `${describeCrash(crash)}.`,
    expected: 'No error of its own.',
    cause,
    claim: { kind: 'no-error' },
  });
  return { moment: 0, at: crash.at, variety: 'crash', explain };
}

const OF_AN_EVENT = /persist|preventDefault|stopPropagation|timeStamp/;

/** For a crash that needs other arguments than the usual ones. A wrapper for DOM events may well need an event. */
export function crashOnArguments(crash: Crash): RuleViolation {
  const isMild = OF_AN_EVENT.test(crash.message);
  const cause = isMild
    ? 'It takes its first argument for an event.'
    : 'It looks into an argument, or takes a missing one for no call.';
  return { ...crashViolation(crash, cause), rule: argumentsRule, broken: argumentsRule, isMild };
}
