import { otherHost } from '../../adapters/discover/choose-host.js';
import { attempt, fails } from '../../adapters/discover/probes.js';
import type { Subject } from '../../adapters/play/subject.js';
import { modeFor } from '../../spec/contract.js';
import { unlessRefused } from '../../spec/errors.js';
import { harmOf } from '../../spec/harm.js';
import { observe } from '../../spec/judge/observation.js';
import type { Trace } from '../../spec/judge/trace.js';
import { type Case, rulingOn } from '../../spec/policy.js';
import { sinceAll } from '../../spec/revision.js';
import { likelyCause } from '../../spec/rules/causes.js';
import type { Rule, RuleViolation } from '../../spec/rules/rule.js';
import { conditionsOf } from '../../spec/schedule/conditions.js';
import { formatSchedule, optionsLabel } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { moved, type Schedule } from '../../spec/schedule/schedule.js';
import type { Finding } from '../results.js';
import type { Fault } from './blame.js';
import type { Judges } from './judges.js';
import { actingPlace } from './place.js';
import { libraryAtFault } from './wrapped-library.js';

const hasAsyncCallback = ({ settings, events }: Schedule): boolean =>
  settings.callback === 'async' || events.some(({ takes, rejects }) => takes > 0 || rejects);

const callsAfterMount = ({ settings, events }: Schedule): boolean =>
  settings.callsOnMount === true && events.length > 1;

/** False too if the target does not run on the other host at all. */
function isClearOnOtherHost(subject: Subject, judges: Judges, schedule: Schedule, broken: Rule): boolean {
  const { player } = subject.found;
  if (subject.contract.features.includes('render') || !player.isReloadable) return false;
  const other = player.in({ host: otherHost(player.playSettings.host) });
  const trace = unlessRefused(() => other.playFresh(schedule));
  if (!trace || fails(trace) || trace.steps.some(({ promise }) => promise?.value === 'other')) return false;
  const violations = unlessRefused(() => judges.judge(schedule, trace));
  return violations?.every((each) => each.broken !== broken && each.broken.independent) === true;
}

const NEEDS_MOUNT = 'It takes a call or a change within one wait of the mount.';

/** StrictMode repeats only the effects of the mount, so what they disturb may be over one wait later. */
function needsMount(
  { schedule: { settings, events }, terms }: Case,
  recurs: (text: string) => boolean,
): boolean {
  if (!settings.strictMode || settings.callsOnMount || (events[0]?.at ?? Infinity) > terms.wait) return false;
  const later = events.map((event) => moved(event, terms.wait + 1));
  return !recurs(formatSchedule({ settings, events: later }));
}

/** Plays what it takes to say whose fault a shrunk violation is, why and where, and has the policy rule on it. */
export function makeFinding(
  judges: Judges,
  schedule: Schedule,
  trace: Trace,
  violation: RuleViolation,
): Pick<Fault, 'finding' | 'level'> {
  const { subject } = judges;
  const { player } = subject.found;
  const { broken, variety, at } = violation;
  const { terms } = judges.judgeFor(schedule.settings, conditionsOf(schedule));
  const found = { ...violation, schedule, trace, terms };
  const library = libraryAtFault(subject, found);
  const { level, leniency } = rulingOn({ ...found, library });
  const play = (text: string): Trace => attempt(player, text);
  const recurs = (text: string): boolean =>
    judges.judge(parseSchedule(text), play(text)).some((each) => each.broken === broken);
  const place = actingPlace(subject, schedule, at, broken.isAboutTimers);
  const explanation = violation.explain();
  const harm = harmOf({ ...found, claim: explanation.claim, play });
  const finding: Finding = {
    options: optionsLabel(schedule.settings),
    ...(variety !== undefined && { variety }),
    ...explanation,
    ...(needsMount(found, recurs) && { sentence: `${explanation.sentence} ${NEEDS_MOUNT}` }),
    ...(harm && { harm }),
    cause: likelyCause({ ...found, play, recurs }),
    ...(place && { place }),
    ...(leniency && { mild: true, leniency }),
    ...(library && { library }),
    ...(isClearOnOtherHost(subject, judges, schedule, broken) && { onlyOn: player.playSettings.host }),
    ...sinceAll(
      violation,
      trace,
      modeFor(terms.contract, schedule.settings) ?? {},
      callsAfterMount(schedule) ? { since: 4 } : {},
      hasAsyncCallback(schedule) ? { since: terms.contract.isAsyncSince } : {},
    ),
    witness: { schedule: formatSchedule(schedule), at, ...observe(trace) },
  };
  return { finding, level };
}
