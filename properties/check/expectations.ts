import type { Subject } from '../../adapters/play/subject.js';
import { observe } from '../../spec/judge/observation.js';
import { type Mismatch, mismatchOf } from '../../spec/judge/scenario.js';
import type { Trace } from '../../spec/judge/trace.js';
import { ignoredBy } from '../../spec/own-options.js';
import type { Scenario } from '../../spec/profiles/profile.js';
import { expectation } from '../../spec/rules/expectation.js';
import { optionsLabel } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { ScenarioResult } from '../results.js';
import type { Fault } from './blame.js';
import { actingPlace } from './place.js';
import { firstDifference } from './scenarios.js';

/** A scenario that expects no run is not met by a helper that throws. */
function errorIn(trace: Trace): Omit<Mismatch, 'aspect'> | undefined {
  const { error } = observe(trace);
  if (error === undefined) return undefined;
  return { found: `it failed. ${error}`, expected: 'No error of its own.', claim: { kind: 'no-error' } };
}

/** Holds the target to one of the user's scenarios. Unlike a profile's, it fails in its own name, whatever rule is broken too. */
export function holdToExpectation(
  subject: Subject,
  scenario: Scenario,
): { result: ScenarioResult; fault?: Fault } {
  const { title } = scenario;
  const named = { title, schedule: scenario.schedule };
  const schedule = parseSchedule(scenario.schedule);
  const lacking = ignoredBy(subject.contract, schedule).join(', ');
  if (scenario.referenceOnly && !subject.found.target.isReference)
    return { result: { ...named, status: 'skip', reason: 'it is for the reference only' } };
  if (lacking && scenario.optional)
    return { result: { ...named, status: 'skip', reason: `${lacking} not supported` } };
  const trace = subject.replay(schedule);
  const mismatch =
    errorIn(trace) ??
    mismatchOf(subject.contract.hasReceiver ? scenario : { ...scenario, intact: undefined }, trace);
  if (!mismatch) return { result: { ...named, status: 'pass' } };
  const options = optionsLabel(schedule.settings);
  const at = trace.crash?.at ?? firstDifference(scenario, trace);
  const place = actingPlace(subject, schedule, at);
  const finding: Fault['finding'] = {
    options,
    variety: title,
    sentence: `Your scenario "${title}" is not met: ${mismatch.found}.`,
    expected: mismatch.expected,
    cause: lacking && `The target does not support ${lacking}.`,
    claim: mismatch.claim,
    ...(place && { place }),
    witness: { schedule: scenario.schedule, at, ...observe(trace) },
  };
  return {
    result: { ...named, status: 'fail', rule: expectation.id },
    fault: {
      rule: expectation,
      broken: expectation,
      level: 'MUST',
      variety: title,
      options,
      sameAsOptions: options,
      consequences: new Set(),
      schedule,
      finding,
    },
  };
}
