import { switchesOf } from '../contract.js';
import { formatDeliveries } from '../judge/trace.js';
import { withoutConditions } from '../schedule/conditions.js';
import { formatOptions, formatSchedule } from '../schedule/format.js';
import { LONGEST_ORDINARY, type Schedule, STANDARD_WAIT } from '../schedule/schedule.js';
import type { Causes, CauseTest, Trial } from './rule.js';

/** Six waits of calls, long after creation. */
export const STEADY = 'call@1000:times=24:every=25';

const withWitnessOptions = ({ schedule }: Trial, events: string): string =>
  `wait=100 ${formatOptions(switchesOf(schedule.settings))} ${events}`;

/** Under the witness's options and a wait of 100, the runs of these events match, as text such as `1000#1 1100#2`. */
export const gives =
  (events: string, runs: RegExp): CauseTest =>
  (trial) =>
    runs.test(formatDeliveries(trial.play(withWitnessOptions(trial, events)).invocations));

export const WAKE_TOGETHER = 'Waiting calls all sleep for the same turn, and none looks again when it wakes.';
export const wakeTogether = gives('call@1000:times=4', /^\d+#1 (\d+)#2 \1#3 \1#4$/);

export const recursOn =
  (events: string): CauseTest =>
  (trial) =>
    trial.recurs(withWitnessOptions(trial, events));

/** Limits a test to one variety or, under a condition, to one broken rule. */
export const when =
  (varietyOrRule: string, test: CauseTest): CauseTest =>
  (trial) =>
    (trial.variety === varietyOrRule || trial.broken.id === varietyOrRule) && test(trial);

export const isSoundWithoutCondition: CauseTest = ({ schedule, recurs }) =>
  !recurs(formatSchedule(withoutConditions(schedule)));

/** The offending run comes at the same time without the last call, so that call did not set its timer. */
export const isFromOlderTimer: CauseTest = ({ schedule: { settings, events }, at, play }) =>
  events.length > 1 &&
  play(formatSchedule({ settings, events: events.slice(0, -1) })).invocations.some(
    (run) => run.at === at && run.withinStep < 0,
  );

const timingNeeds =
  (test: (schedule: Schedule, trial: Trial) => boolean): CauseTest =>
  (trial) =>
    !trial.broken.independent && test(trial.schedule, trial);

const timingNeedsMethod = (method: 'cancel' | 'flush'): CauseTest =>
  timingNeeds(
    ({ events }, { broken }) => broken.method !== method && events.some(({ kind }) => kind === method),
  );

/** Shrinking has played the witness without each of these features, and the violation was gone. */
const OF_ANY_RULE: Causes = {
  'It takes this many calls, so something counts them or fills up.': timingNeeds(
    ({ events }) => events.length > LONGEST_ORDINARY,
  ),
  'A call is compared with an earlier one, or is known by its arguments.': timingNeeds(({ events }) =>
    events.some(({ args }) => args === 'same'),
  ),
  'The arguments themselves are used to tell whether a call is waiting, or parts of two calls are mixed.':
    timingNeeds(({ events }) => events.some(({ args }) => args !== undefined)),
  'A falsy result, or a falsy reason for failing, such as 0 or `null`, is taken for none.': ({ schedule }) =>
    schedule.events.some(({ falsy, result }) => falsy || result),
  'It takes a long wait, so the wait is capped, or a time overflows.': timingNeeds(
    ({ settings: { wait } }, { terms }) => Number(wait) > (terms.contract.fixedWait ?? STANDARD_WAIT),
  ),
  '`cancel` resets only part of the state: a timer id, a flag or a time stays as it was.':
    timingNeedsMethod('cancel'),
  '`flush` resets only part of the state: a timer, a flag or a time stays as it was.':
    timingNeedsMethod('flush'),
};

/** Empty if no play bears one out. */
export function likelyCause(trial: Trial): string {
  const { rule, broken, variety } = trial;
  const causes = { ...rule.causes, ...(rule === broken && OF_ANY_RULE) };
  return (variety !== 'crash' && Object.keys(causes).find((text) => causes[text]?.(trial))) || '';
}
