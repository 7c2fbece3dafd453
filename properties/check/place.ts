import type { Act } from '../../adapters/play/acts.js';
import type { Subject } from '../../adapters/play/subject.js';
import type { Place } from '../../adapters/target.js';
import type { Schedule } from '../../spec/schedule/schedule.js';

const TELLING: readonly Act['kind'][] = ['time', 'timer', 'run', 'crash'];

/**
 * The line that last acted by the offending moment. For a wrong run, that issued it. For a missing run, that set or
 * cleared a timer, or else read the time. With `isAboutTimers`, that set the timer which is left, or the last one.
 */
export function actingPlace(
  subject: Subject,
  schedule: Schedule,
  at: number,
  isAboutTimers = false,
): Place | undefined {
  const { source, version } = subject.found.target;
  if (!source || version !== undefined) return undefined;
  const acts: Act[] = [];
  subject.replay(schedule, { acts });
  const weightOf = (act: Act): number =>
    isAboutTimers ? Number(act.alarm?.isSet ?? -1) : act.at * TELLING.length + TELLING.indexOf(act.kind);
  const suspects = acts
    .filter((act) => isAboutTimers || (act.at <= at && (act.kind !== 'run' || act.at === at)))
    .sort((one, other) => weightOf(one) - weightOf(other));
  const act = suspects.findLast(({ stack }) => source.locate(stack));
  return act ? source.locate(act.stack) : source.declaration()?.place;
}
