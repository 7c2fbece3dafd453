import type { Subject } from '../../adapters/play/subject.js';
import type { Place } from '../../adapters/target.js';
import type { Contract, HostName } from '../../spec/contract.js';
import { type Observation, observe } from '../../spec/judge/observation.js';
import { REVISION } from '../../spec/revision.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import { describeTarget } from '../describe-target.js';
import type { TargetInfo } from '../results.js';
import { type Outcome, outcomeOf } from './outcome.js';

/** One party to a comparison: a live target or a recording. */
export interface OutcomeSource {
  readonly name: string;
  readonly contract: Contract;
  readonly evidence: Readonly<Record<string, string>>;
  /** For a recording: all that it can answer, and the revision of the search that made it. */
  readonly recorded?: readonly Schedule[];
  readonly revision?: number;
  readonly host?: HostName;
  readonly subject?: Subject;
  /** It is called like the first, and crashes or never runs. */
  readonly isBroken?: boolean;
  info(unreached?: readonly Place[]): TargetInfo;
  /** Undefined if a recording does not hold the schedule. */
  outcome(schedule: Schedule): Outcome | undefined;
  /** The same, and for a live target on a fresh module. */
  confirm(schedule: Schedule): { readonly outcome: Outcome; readonly observation: Observation } | undefined;
}

/** Revision 1 gave a user's function both edges whenever it gave one. */
function withBothEdges({ found, contract }: Subject, { settings, events }: Schedule): Schedule {
  const [{ leading, trailing }] = contract.modes;
  const takesBoth =
    found.convention &&
    !found.target.isLibrary &&
    contract.features.includes('leading') &&
    contract.features.includes('trailing');
  return takesBoth && (settings.leading ?? settings.trailing) !== undefined
    ? { events, settings: { leading, trailing, ...settings } }
    : { settings, events };
}

/** Against a recording, `revision` is the recording's, and the subject is played as that release did. */
export function liveOutcomes(subject: Subject, revision = REVISION): OutcomeSource {
  const how = { revision };
  const spelt = (schedule: Schedule): Schedule =>
    revision === 1 ? withBothEdges(subject, schedule) : schedule;
  return {
    subject,
    name: subject.name,
    contract: subject.contract,
    evidence: Object.fromEntries(
      Object.entries(subject.found.evidence).map(([id, { schedule }]) => [id, schedule]),
    ),
    info: (unreached) => describeTarget(subject, unreached),
    outcome: (schedule) => outcomeOf(subject.play(spelt(schedule), how)),
    confirm(schedule) {
      const trace = subject.replay(spelt(schedule), how);
      return { outcome: outcomeOf(trace), observation: observe(trace) };
    },
  };
}
