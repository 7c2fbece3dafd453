import type { Subject } from '../../adapters/play/subject.js';
import type { Contract } from '../../spec/contract.js';
import { type Observation, observe } from '../../spec/judge/observation.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import { describeTarget } from '../describe-target.js';
import type { TargetInfo } from '../results.js';
import { formatOutcome, type Outcome, outcomeOf } from './outcome.js';

/** One party to a comparison: a live target or a recording. */
export interface OutcomeSource {
  readonly name: string;
  readonly contract: Contract;
  readonly evidence: Readonly<Record<string, string>>;
  /** For a recording: all that it can answer. */
  readonly recorded?: readonly Schedule[];
  readonly subject?: Subject;
  info(): TargetInfo;
  /** Undefined if a recording does not hold the schedule. */
  outcome(schedule: Schedule): Outcome | undefined;
  /** In full, and for a live target confirmed on a fresh module. */
  observe(schedule: Schedule): Observation | undefined;
}

export function liveOutcomes(subject: Subject): OutcomeSource {
  return {
    subject,
    name: subject.name,
    contract: subject.contract,
    evidence: Object.fromEntries(
      Object.entries(subject.found.evidence).map(([id, { schedule }]) => [id, schedule]),
    ),
    info: () => describeTarget(subject),
    outcome: (schedule) => outcomeOf(subject.play(schedule)),
    observe(schedule) {
      const [seen, trace] = [subject.play(schedule), subject.replay(schedule)];
      if (formatOutcome(outcomeOf(seen)) !== formatOutcome(outcomeOf(trace))) subject.distrust(schedule);
      return observe(trace);
    },
  };
}
