import { SURVEYED } from '../../adapters/libraries/index.js';
import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import type { Subject } from '../../adapters/play/subject.js';
import { describeMode, type Mode } from '../../spec/contract.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { formatSchedule, optionsLabel } from '../../spec/schedule/format.js';
import { type Schedule, STANDARD_WAIT } from '../../spec/schedule/schedule.js';
import { getOrSet } from '../../spec/tables.js';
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
import { type Family, familyOf } from './family.js';
import { observeOutcome, parseOutcome } from './outcome.js';

/** One library's share of a survey. Its traces are made once, and compared with all the others' as text. */
export interface SurveyEntry {
  readonly check: CheckResult;
  readonly samples: readonly Sample[];
}

interface Sample {
  /** Only samples of one label are compared. */
  readonly label: string;
  readonly mode: Mode;
  /** The most calls in one of its schedules. */
  readonly calls: number;
  /** For a limiter that takes one. At a limit of 1, most ways of counting are alike. */
  readonly limit?: number;
  readonly traces: readonly string[];
}

type Survey = NonNullable<CompareResult['survey']>;

/** Of a lone check's generated schedules: enumeration finds nearly everything, and there are dozens of libraries. */
const SHARE_OF_RUNS = 1 / 5;

function sampledSchedules({ mode, calls, limit }: Omit<Sample, 'label' | 'traces'>): Schedule[] {
  const schedules: Schedule[] = [];
  // Both edges are spelt out, so that the text means the same to every library that has the mode.
  const settings = {
    wait: STANDARD_WAIT,
    leading: mode.leading,
    trailing: mode.trailing,
    ...(limit && { limit }),
  };
  enumerateCalls({ settings, unit: STANDARD_WAIT, mode }, calls, (schedule) => schedules.push(schedule));
  return schedules;
}

function samplesOf(subject: Subject, family: Family, options: SearchOptions): Sample[] {
  const { modes, fixedWait, features } = subject.contract;
  const limit = features.includes('limit') ? 2 : undefined;
  if (fixedWait !== undefined) return [];
  const isPlain = family === 'throttle' || family === 'debounce';
  const { calls } = budgetFor(options, isPlain ? [] : ['rendered']);
  return modes
    .filter(
      ({ leading, trailing, options }) =>
        (leading || trailing) && options.debounceMode === undefined && !options.own,
    )
    .filter(
      (mode, index, all) => all.findIndex((each) => describeMode(each) === describeMode(mode)) === index,
    )
    .map((mode) => ({
      label: isPlain
        ? describeMode(mode)
        : `${describeMode(mode)} (${limit ? `with a limit of ${limit}` : family})`,
      mode,
      calls,
      limit,
      traces: sampledSchedules({ mode, calls, limit }).map((schedule) =>
        formatDeliveries(subject.play(schedule).invocations),
      ),
    }));
}

export function surveyEntry(target: TargetRequest, options: SearchOptions): Promise<SurveyEntry> {
  return withSubject(target, { host: options.host }, (subject) => {
    const { runs } = budgetFor(options, [subject.cost]);
    const check = checkSubject(subject, {
      ...options,
      runs: options.runs ?? (options.thorough ? runs : Math.round(runs * SHARE_OF_RUNS)),
    });
    return { check, samples: samplesOf(subject, familyOf(check.target), options) };
  });
}

interface Camp extends Sample {
  readonly names: [string, ...string[]];
}

function campsByLabel(entries: readonly SurveyEntry[]): Map<string, Camp[]> {
  const byLabel = new Map<string, Camp[]>();
  for (const { check, samples } of entries) {
    for (const sample of samples) {
      const camps = getOrSet(byLabel, sample.label, () => []);
      const camp = camps.find(({ traces }) => traces.every((trace, index) => trace === sample.traces[index]));
      if (camp) camp.names.push(check.target.name);
      else camps.push({ ...sample, names: [check.target.name] });
    }
  }
  return byLabel;
}

function firstDivergence(one: Camp, other: Camp): Divergence {
  const index = one.traces.findIndex((trace, position) => trace !== other.traces[position]);
  const schedule = sampledSchedules(one)[index] as Schedule;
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

export function mergeSurvey(entries: readonly SurveyEntry[], unjudged: Survey['unjudged']): CompareResult {
  const byMode = [...campsByLabel(entries)];
  const alike: Likeness[] = byMode.map(([mode, camps]) => ({
    mode,
    groups: camps.map(({ names }) => names),
  }));
  const divergences = byMode.flatMap(([, [first, ...others]]) =>
    others.map((other) => firstDivergence(first as Camp, other)),
  );
  const checks = entries.map(({ check }) => check);
  const packagings = SURVEYED.map((names) =>
    names.filter((name) => checks.some(({ target }) => target.name === name)),
  ).filter(({ length }) => length > 1);
  return {
    formatVersion: FORMAT_VERSION,
    command: 'compare',
    targets: checks.map(({ target }) => target),
    ok: divergences.length === 0,
    schedules: checks.reduce((sum, { schedules }) => sum + schedules, 0),
    divergences,
    features: [],
    checks,
    survey: { alike, packagings, unjudged },
  };
}
