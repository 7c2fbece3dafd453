import { unsupportedBy } from '../../spec/contract.js';
import { conditionOf, withoutCondition } from '../../spec/schedule/conditions.js';
import { formatSchedule, optionsLabel } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Schedule, Settings } from '../../spec/schedule/schedule.js';
import { plainTrait, TRAITS } from '../../spec/traits.js';
import type { Divergence } from '../results.js';
import { isCall } from '../search/enumerate.js';
import { isSimpler, shrink } from '../search/shrink.js';
import { CAUSES, type Cause, causeOf, describeDifference } from './difference.js';
import type { Outcome } from './outcome.js';
import type { OutcomeSource } from './outcome-source.js';

interface Group {
  readonly cause: Cause;
  readonly options: Set<string>;
  schedule: Schedule;
}

/** How many schedules that look alike are shrunk, in the hope of another cause. */
const ATTEMPTS = 6;

/** Plays schedules on two sides, and groups their divergences by cause. */
export class Divergences {
  schedules = 0;
  private readonly groups = new Map<string, Group>();
  private readonly attempts = new Map<string, number>();
  private readonly labels = new WeakMap<Settings, string>();
  /** Option sets under which plain calls already diverge. */
  private readonly divergingPlainly = new Set<string>();

  constructor(
    private readonly one: OutcomeSource,
    private readonly other: OutcomeSource,
  ) {}

  /** With `knownCause`, every divergence of the schedule's option set is put down to that. */
  play(schedule: Schedule, knownCause?: Cause, detail = ''): void {
    const outcomes = this.outcomes(schedule);
    if (!outcomes) return;
    this.schedules++;
    const seen = causeOf(schedule, ...outcomes);
    if (!seen) return;
    const label = this.labelOf(schedule.settings);
    const look = `${label} ${knownCause ?? seen} ${detail}`;
    const attempts = this.attempts.get(look) ?? 0;
    if (
      attempts >= (knownCause ? 1 : ATTEMPTS) ||
      (!knownCause && this.followsFromCalls(schedule, seen, label))
    )
      return;
    this.attempts.set(look, attempts + 1);
    const shrunk = shrink(schedule, (candidate) => {
      const cause = this.causeOf(candidate);
      const keepsDetail = !detail || this.lacking(candidate) === detail;
      return cause !== undefined && keepsDetail && (cause === 'effects') === (seen === 'effects');
    });
    const cause = knownCause ?? this.causeOf(shrunk) ?? seen;
    if (cause !== 'effects' && shrunk.events.every(isCall) && !conditionOf(shrunk))
      this.divergingPlainly.add(label);
    const key = `${cause} ${detail}`;
    const group = this.groups.get(key) ?? { cause, options: new Set(), schedule: shrunk };
    const keepsDefaults = this.labelOf(group.schedule.settings) === 'defaults' && label !== 'defaults';
    if (!keepsDefaults && isSimpler(shrunk, group.schedule)) group.schedule = shrunk;
    group.options.add(label);
    this.groups.set(key, group);
  }

  get hasDivergences(): boolean {
    return this.groups.size > 0;
  }

  /** What the schedule uses that either side lacks. */
  lacking(schedule: Schedule): string {
    return [this.one, this.other].flatMap((side) => unsupportedBy(side.contract, schedule))[0] ?? '';
  }

  list(): Divergence[] {
    const order = Object.keys(CAUSES);
    const timed = [...this.groups.values()]
      .sort((one, other) => order.indexOf(one.cause) - order.indexOf(other.cause))
      .map(({ cause, options, schedule }) => {
        const { sentence, at } = describeDifference(
          [this.one.name, this.other.name],
          ...(this.outcomes(schedule) as [Outcome, Outcome]),
        );
        return {
          cause,
          title: CAUSES[cause],
          sentence,
          options: [...options],
          // Effects show in no invocation, and the last event of a minimal schedule brings them out.
          witness: this.witness(schedule, cause === 'effects' ? (schedule.events.at(-1)?.at ?? at) : at),
        };
      });
    return [...timed, ...this.traitDivergences()];
  }

  private traitDivergences(): Divergence[] {
    const { one, other } = this;
    return TRAITS.flatMap(({ id, divergenceTitle: title }) => {
      const [mine, theirs] = [one.info().traits[id], other.info().traits[id]];
      if (!title || mine === undefined || theirs === undefined || mine === theirs) return [];
      const shown = [one, other].map((side) => parseSchedule(side.evidence[id] as string));
      const schedule =
        shown.find((each) => !this.lacking(each) && this.outcomes(each)) ?? (shown[0] as Schedule);
      return {
        cause: 'trait',
        title,
        sentence: `${one.name} ${plainTrait(id, mine)}; ${other.name} ${plainTrait(id, theirs)}.`,
        options: [optionsLabel(schedule.settings)],
        witness: this.witness(schedule, schedule.events[0]?.at ?? 0),
      };
    });
  }

  private witness(schedule: Schedule, at: number): Divergence['witness'] {
    const traces = [this.one, this.other].flatMap((side) => {
      const observation = side.observe(schedule);
      return observation ? { target: side.name, ...observation } : [];
    });
    return { schedule: formatSchedule(schedule), at, traces };
  }

  /** Whether the calls alone explain it, or may: a recording cannot always be asked. */
  private followsFromCalls({ settings, events }: Schedule, seen: Cause, label: string): boolean {
    const isPlain = events.every(isCall) && !conditionOf({ settings, events });
    if (isPlain || seen === 'effects' || seen === 'zero-wait' || !this.divergingPlainly.has(label))
      return false;
    const calls = { settings, events: events.filter(isCall).map(withoutCondition) };
    const outcomes = this.outcomes(calls);
    return !outcomes || (causeOf(calls, ...outcomes) ?? 'effects') !== 'effects';
  }

  private outcomes(schedule: Schedule): [Outcome, Outcome] | undefined {
    const mine = this.one.outcome(schedule);
    const theirs = mine && this.other.outcome(schedule);
    return mine && theirs && [mine, theirs];
  }

  private causeOf(schedule: Schedule): Cause | undefined {
    const outcomes = this.outcomes(schedule);
    return outcomes && causeOf(schedule, ...outcomes);
  }

  private labelOf(settings: Settings): string {
    const label = this.labels.get(settings) ?? optionsLabel(settings);
    this.labels.set(settings, label);
    return label;
  }
}
