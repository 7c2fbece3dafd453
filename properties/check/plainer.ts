import { scopeOf } from '../../spec/judge/checks.js';
import { fingerprint, type Trace } from '../../spec/judge/trace.js';
import type { RuleViolation } from '../../spec/rules/rule.js';
import { type Condition, conditionsOf, without } from '../../spec/schedule/conditions.js';
import { hasForm, type Schedule, settingsOfLane, withoutForms } from '../../spec/schedule/schedule.js';
import type { Judges } from './judges.js';

/** The schedule with one special thing taken out. */
interface Plainer {
  readonly schedule: Schedule;
  /** Whether that thing is blameless if it leaves the trace as it is. */
  readonly mustChangeTrace: boolean;
}

/** Under these, the fault may be that the runs stay as they are. */
const MEANT_TO_CHANGE_RUNS: readonly Condition[] = ['zero-wait', 'paused', 'new-limit'];

function eachWrapperAlone({ settings, events }: Schedule): Schedule[] {
  return [...new Set(events.map(({ lane }) => lane))].map((lane) =>
    without(
      {
        settings: settingsOfLane(settings, lane),
        events: events.filter((event) => event.lane === lane || event.kind === 'clock'),
      },
      'isolation',
    ),
  );
}

function plainerThan(schedule: Schedule): Plainer[] {
  const forms = schedule.events.some(hasForm)
    ? [{ schedule: withoutForms(schedule), mustChangeTrace: false }]
    : [];
  const conditions = conditionsOf(schedule).flatMap((condition): Plainer[] => {
    if (scopeOf(condition)?.needsTwin) return [];
    if (condition === 'isolation')
      return eachWrapperAlone(schedule).map((alone) => ({ schedule: alone, mustChangeTrace: false }));
    return [
      { schedule: without(schedule, condition), mustChangeTrace: !MEANT_TO_CHANGE_RUNS.includes(condition) },
    ];
  });
  return [...forms, ...conditions].filter((each) => each.schedule.events.length > 0);
}

const runsAndStepCount = (trace: Trace): string => `${fingerprint(trace)} ${trace.steps.length}`;

/**
 * What is special in a schedule is to blame for a violation only if it changes the trace, and if the schedule is
 * sound without it. Otherwise this gives the plainer schedule that explains the violation.
 */
export function plainerCulprit(
  judges: Judges,
  schedule: Schedule,
  trace: Trace,
  { rule, broken, mitigation }: RuleViolation,
): Schedule | undefined {
  // A lost `this`, say, is listed under its own rule whatever the condition, and shrinking drops a needless one.
  if (
    rule === broken &&
    broken.independent &&
    !schedule.events.some(hasForm) &&
    schedule.settings.wait !== 'default'
  )
    return undefined;
  const explains = (other: RuleViolation): boolean =>
    (mitigation !== undefined || !other.mitigation || rule.level === 'SHOULD') &&
    (other.broken === broken ||
      (other.broken.level === 'MUST' &&
        (!other.broken.independent || other.broken.identifiesCalls === true)));
  return plainerThan(schedule).find((plainer) => {
    const plainTrace = judges.subject.play(plainer.schedule);
    return (
      judges.judge(plainer.schedule, plainTrace).some(explains) ||
      (plainer.mustChangeTrace &&
        !broken.independent &&
        runsAndStepCount(plainTrace) === runsAndStepCount(trace))
    );
  })?.schedule;
}
