import { describeMode, type Mode } from '../../spec/contract.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { formatSchedule, optionsLabel } from '../../spec/schedule/format.js';
import { type Schedule, STANDARD_WAIT } from '../../spec/schedule/schedule.js';
import { checkSubject } from '../check/check.js';
import {
  type CheckResult,
  type CompareResult,
  type Divergence,
  FORMAT_VERSION,
  type Likeness,
} from '../results.js';
import { budgetFor, type SearchOptions } from '../search/budget.js';
import { enumerateCalls } from '../search/search.js';
import { withSubject } from '../with-subject.js';
import { CAUSES, causeOf, describeDifference } from './difference.js';
import { observeOutcome, parseOutcome } from './outcome.js';

/** One library's share of a survey. Its traces are made once, and compared with all the others' as text. */
export interface SurveyEntry {
  readonly check: CheckResult;
  readonly samples: readonly { readonly mode: Mode; readonly traces: readonly string[] }[];
}

type Survey = NonNullable<CompareResult['survey']>;

/** Fewer than a lone check's: enumeration finds nearly everything, and there are dozens of libraries. */
const SURVEY_RUNS = 4000;

function sampledSchedules(mode: Mode, options: SearchOptions): Schedule[] {
  const schedules: Schedule[] = [];
  // Both edges are spelt out, so that the text means the same to every library that has the mode.
  const settings = { wait: STANDARD_WAIT, leading: mode.leading, trailing: mode.trailing };
  enumerateCalls({ settings, unit: STANDARD_WAIT, mode }, budgetFor(options).calls, (schedule) =>
    schedules.push(schedule),
  );
  return schedules;
}

export function surveyEntry(target: string, options: SearchOptions): Promise<SurveyEntry> {
  return withSubject(target, { host: options.host }, (subject) => ({
    check: checkSubject(subject, {
      ...options,
      runs: options.runs ?? (options.thorough ? undefined : SURVEY_RUNS),
    }),
    samples: subject.contract.modes
      .filter(
        (mode) =>
          (mode.leading || mode.trailing) && mode.options.debounceMode === undefined && !mode.options.own,
      )
      .filter(
        (mode, index, all) => all.findIndex((each) => describeMode(each) === describeMode(mode)) === index,
      )
      .map((mode) => ({
        mode,
        traces: sampledSchedules(mode, options).map((schedule) =>
          formatDeliveries(subject.play(schedule).invocations),
        ),
      })),
  }));
}

interface Camp {
  readonly names: [string, ...string[]];
  readonly mode: Mode;
  readonly traces: readonly string[];
}

function campsByMode(entries: readonly SurveyEntry[]): Map<string, Camp[]> {
  const byMode = new Map<string, Camp[]>();
  for (const { check, samples } of entries) {
    for (const { mode, traces } of samples) {
      const camps = byMode.get(describeMode(mode)) ?? [];
      const camp = camps.find((each) => each.traces.every((trace, index) => trace === traces[index]));
      if (camp) camp.names.push(check.target.name);
      else camps.push({ names: [check.target.name], mode, traces });
      byMode.set(describeMode(mode), camps);
    }
  }
  return byMode;
}

function firstDivergence(one: Camp, other: Camp, options: SearchOptions): Divergence {
  const index = one.traces.findIndex((trace, position) => trace !== other.traces[position]);
  const schedule = sampledSchedules(one.mode, options)[index] as Schedule;
  const [mine, theirs] = [
    parseOutcome(one.traces[index] as string),
    parseOutcome(other.traces[index] as string),
  ];
  const cause = causeOf(schedule, mine, theirs) ?? 'which-call';
  const { sentence, at } = describeDifference([one.names[0], other.names[0]], mine, theirs);
  const traces = [
    { target: one.names[0], ...observeOutcome(mine) },
    { target: other.names[0], ...observeOutcome(theirs) },
  ];
  return {
    cause,
    needs: 'calls',
    title: CAUSES[cause],
    sentence,
    options: [optionsLabel(schedule.settings)],
    witness: { schedule: formatSchedule(schedule), at, traces },
  };
}

export function mergeSurvey(
  entries: readonly SurveyEntry[],
  unjudged: Survey['unjudged'],
  options: SearchOptions,
): CompareResult {
  const byMode = [...campsByMode(entries)];
  const alike: Likeness[] = byMode.map(([mode, camps]) => ({
    mode,
    groups: camps.map(({ names }) => names),
  }));
  const divergences = byMode.flatMap(([, [first, ...others]]) =>
    others.map((other) => firstDivergence(first as Camp, other, options)),
  );
  const checks = entries.map(({ check }) => check);
  return {
    formatVersion: FORMAT_VERSION,
    command: 'compare',
    targets: checks.map(({ target }) => target),
    ok: divergences.length === 0,
    schedules: checks.reduce((sum, { schedules }) => sum + schedules, 0),
    divergences,
    features: [],
    checks,
    survey: { alike, unjudged },
  };
}
