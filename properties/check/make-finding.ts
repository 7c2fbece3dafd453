import { otherHost } from '../../adapters/discover/choose-host.js';
import type { Stacks } from '../../adapters/play/playback.js';
import type { Subject } from '../../adapters/play/subject.js';
import type { Place } from '../../adapters/target.js';
import { CannotJudgeError, FinalError } from '../../spec/errors.js';
import { observe } from '../../spec/judge/observation.js';
import { termsOf } from '../../spec/judge/terms.js';
import type { Trace } from '../../spec/judge/trace.js';
import { sinceAll } from '../../spec/revision.js';
import type { Rule, RuleViolation } from '../../spec/rules/rule.js';
import { formatSchedule, optionsLabel } from '../../spec/schedule/format.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import type { Finding } from '../results.js';
import { likelyCause, needsShortWait } from './causes.js';
import type { Judges } from './judges.js';

const LEAST_WAIT =
  'It shows only at a very short wait, which the helper may raise to a least one on purpose.';

/** Where the offending run was issued or its timer set. For a run that is missing, the helper itself. */
export function placeOf(
  subject: Subject,
  schedule: Schedule,
  at: number,
  isAboutTimers = false,
): Place | undefined {
  const { source, version } = subject.found.target;
  if (!source || version !== undefined) return undefined;
  const stacks: Stacks = { runs: [], timers: [] };
  const { invocations } = subject.replay(schedule, { stacks });
  const timer = stacks.timers.find(({ isLeft }) => isLeft) ?? stacks.timers.at(-1);
  const suspects = isAboutTimers
    ? [timer?.stack ?? '']
    : (stacks.runs[invocations.findLastIndex((run) => run.at === at)] ?? []);
  return suspects.map((stack) => source.locate(stack)).find(Boolean) ?? source.declaration()?.place;
}

/** False too if the target does not run on the other host at all. */
function isClearOnOtherHost(subject: Subject, judges: Judges, schedule: Schedule, broken: Rule): boolean {
  const { player } = subject.found;
  if (subject.contract.features.includes('render') || !player.isReloadable) return false;
  const other = player.in({ host: otherHost(player.playSettings.host) });
  try {
    const trace = other.playFresh(schedule);
    const isTroubled =
      trace.refusal !== undefined ||
      trace.crash !== undefined ||
      trace.steps.some(({ promise }) => promise?.value === 'other');
    return (
      !isTroubled &&
      judges.judge(schedule, trace).every((each) => each.broken !== broken && each.broken.independent)
    );
  } catch (error) {
    if (error instanceof CannotJudgeError && !(error instanceof FinalError)) return false;
    throw error;
  }
}

export function makeFinding(
  subject: Subject,
  judges: Judges,
  schedule: Schedule,
  trace: Trace,
  violation: RuleViolation,
): Finding {
  const { contract, found } = subject;
  const { broken, variety, at } = violation;
  const explanation = violation.explain();
  const { doubt } = termsOf(contract, judges.modeOf(schedule.settings), schedule.settings);
  const mayBeClamped =
    needsShortWait(schedule) &&
    contract.fixedWait === undefined &&
    !contract.isDocumented &&
    !broken.independent;
  const place = placeOf(subject, schedule, at, broken.id === 'timer-leak' || broken.id === 'option-values');
  const excuse = broken.independent ? undefined : mayBeClamped ? LEAST_WAIT : doubt;
  return {
    options: optionsLabel(schedule.settings),
    ...(variety !== undefined && { variety }),
    ...explanation,
    cause: excuse ?? likelyCause(subject, schedule, violation, explanation.cause),
    ...(place && { place }),
    ...((violation.isMild || mayBeClamped) && { mild: true }),
    ...(isClearOnOtherHost(subject, judges, schedule, broken) && { onlyOn: found.player.playSettings.host }),
    ...sinceAll(violation, trace),
    witness: { schedule: formatSchedule(schedule), at, ...observe(trace) },
  };
}
