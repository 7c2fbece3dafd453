import { featuresUsedBy, unsupportedBy } from '../../spec/contract.js';
import { REVISION } from '../../spec/revision.js';
import { conditionOf, withoutConditions } from '../../spec/schedule/conditions.js';
import { optionsLabel } from '../../spec/schedule/format.js';
import {
  isCall,
  LONGEST_ORDINARY,
  type Schedule,
  type Settings,
  withoutForms,
} from '../../spec/schedule/schedule.js';
import type { Divergence } from '../results.js';
import { isSimpler, shrink } from '../search/shrink.js';
import { ASPECTS } from './aspects.js';
import { describeGroup, type Group, traitDivergences } from './describe.js';
import { CAUSES, type Cause, causeOf, needsOf, partingRun } from './difference.js';
import { type Effect, effectOf, MARKED_EFFECTS } from './effects.js';
import { firstDifference, type Outcome } from './outcome.js';
import type { OutcomeSource } from './outcome-source.js';

/** How many schedules that look alike are shrunk, in the hope of another cause. */
const ATTEMPTS = 6;
/** These differ whenever a call runs a moment sooner or later. */
const TIMED_EFFECTS = ['sync', 'returns', 'flush'];
const NEEDS = ['calls', 'controls', 'condition'];

/** Plays schedules on two sides, and groups their divergences by cause. */
export class Divergences {
  schedules = 0;
  private readonly groups = new Map<string, Group>();
  private readonly attempts = new Map<string, number>();
  private readonly shrunkForRuns = new Set<string>();
  private lastParting: { schedule: Schedule; at: number } | undefined;
  private readonly labels = new WeakMap<Settings, string>();
  /** Option sets under which plain calls already diverge. */
  private readonly divergingPlainly = new Set<string>();
  private readonly effects: readonly Effect[];
  /** By option set: the effects that are not yet known to differ there. */
  private readonly openEffects = new Map<string, readonly Effect[]>();

  constructor(
    private readonly one: OutcomeSource,
    private readonly other: OutcomeSource,
  ) {
    const sides = [one, other];
    // Recordings store aspects from revision 2 on.
    const aspects = ASPECTS.filter(({ fits, since = 2 }) =>
      sides.every(({ contract, revision = REVISION }) => since <= revision && (fits?.(contract) ?? true)),
    );
    this.effects = [...MARKED_EFFECTS, ...aspects.map(effectOf)];
  }

  /** With `knownCause`, every divergence of the schedule is put down to that. `detail` is what a side lacks. */
  play(schedule: Schedule, knownCause?: Cause, detail = ''): void {
    const outcomes = this.partsLikeTheLast(schedule) ? undefined : this.outcomes(schedule);
    if (!outcomes) return;
    this.schedules++;
    const label = this.labelOf(schedule.settings);
    const seen = causeOf(schedule, ...outcomes);
    if (seen) {
      this.lastParting = { schedule, at: partingRun(...outcomes).at };
      this.pursueRuns(schedule, label, seen, knownCause, detail);
      return;
    }
    const isErrorOnly = knownCause !== undefined || detail !== '';
    for (const effect of this.openEffects.get(label) ?? this.effects) {
      if ((!isErrorOnly || effect.id === 'error') && effect.differs(...outcomes))
        this.pursueEffect(schedule, label, effect);
    }
  }

  /** Grows with each divergence, and with each further option set that shows it. */
  get learnt(): number {
    let count = 0;
    for (const { options } of this.groups.values()) count += options.size;
    return count;
  }

  get hasDivergences(): boolean {
    return this.groups.size > 0;
  }

  /** What the schedule uses that either side lacks. Any function can be called without a wait. */
  lacking(schedule: Schedule): string {
    return (
      [this.one, this.other]
        .flatMap((side) => unsupportedBy(side.contract, schedule))
        .find((name) => name !== 'defaultWait') ?? ''
    );
  }

  list(): Divergence[] {
    const { one, other } = this;
    const order = [...Object.keys(CAUSES), ...this.effects.map(({ id }) => `effect ${id}`)];
    const rankOf = ({ schedule, cause, effect }: Group): number =>
      NEEDS.indexOf(needsOf(schedule)) * order.length +
      order.indexOf(effect ? `effect ${effect.id}` : (cause as string));
    const found = [...this.groups.values()]
      .sort((first, second) => rankOf(first) - rankOf(second))
      .map((group) => describeGroup(one, other, group));
    const byTraits = traitDivergences(
      one,
      other,
      (schedule) => !this.lacking(schedule) && this.outcomes(schedule) !== undefined,
    );
    return [...found, ...byTraits].sort(
      (first, second) => NEEDS.indexOf(first.needs ?? '') - NEEDS.indexOf(second.needs ?? ''),
    );
  }

  /** Enumerated schedules share their first events. If the last one's runs parted before this one forks off, so do its own. */
  private partsLikeTheLast(schedule: Schedule): boolean {
    const { settings, events } = schedule;
    const { schedule: last, at = 0 } = this.lastParting ?? {};
    if (last?.settings !== settings || conditionOf(schedule) || conditionOf(last)) return false;
    const fork = events.findIndex((event, index) => event !== last.events[index]);
    return fork > 0 && Math.min(events[fork]?.at ?? 0, last.events[fork]?.at ?? 0) > at;
  }

  private pursueRuns(
    schedule: Schedule,
    label: string,
    seen: Cause,
    knownCause: Cause | undefined,
    detail: string,
  ): void {
    const look = `${label} ${knownCause ?? seen} ${detail}`;
    const attempts = this.attempts.get(look) ?? 0;
    if (
      attempts >= (knownCause || seen === 'long' ? 1 : ATTEMPTS) ||
      (!knownCause && this.followsFromCalls(schedule, label))
    )
      return;
    this.attempts.set(look, attempts + 1);
    const shrunk = this.shrink(
      schedule,
      (candidate, ...outcomes) =>
        firstDifference(...outcomes) >= 0 && (!detail || this.lacking(candidate) === detail),
      detail ? undefined : this.shrunkForRuns,
    );
    const outcomes = this.outcomes(shrunk);
    const cause = knownCause ?? (outcomes && causeOf(shrunk, ...outcomes)) ?? seen;
    if (!knownCause && needsOf(shrunk) === 'condition' && this.usesDivergingControl(shrunk, label)) return;
    if (needsOf(shrunk) === 'calls' && cause !== 'arguments' && cause !== 'long')
      this.divergingPlainly.add(label);
    this.keep(`${cause} ${detail.replace(/=.*/, '')}`, label, {
      cause,
      detail,
      schedule: shrunk,
    });
  }

  private pursueEffect(schedule: Schedule, label: string, effect: Effect): void {
    const shrunk = this.shrink(
      schedule,
      (_, ...outcomes) => firstDifference(...outcomes) < 0 && effect.differs(...outcomes),
    );
    const isEcho = TIMED_EFFECTS.includes(effect.id) && this.usesDivergingControl(shrunk, label);
    const look = `${label} effect ${effect.id}`;
    const attempts = (this.attempts.get(look) ?? 0) + 1;
    this.attempts.set(look, attempts);
    if (isEcho && attempts < ATTEMPTS) return;
    this.openEffects.set(
      label,
      (this.openEffects.get(label) ?? this.effects).filter((each) => each !== effect),
    );
    if (!isEcho) this.keep(`effect ${effect.id}`, label, { effect, schedule: shrunk });
  }

  /** Whether it has a cancel or a flush, after which the runs are already known to differ. */
  private usesDivergingControl(schedule: Schedule, label: string): boolean {
    return featuresUsedBy(schedule).some((feature) => this.groups.get(`${feature} `)?.options.has(label));
  }

  private shrink(
    start: Schedule,
    shows: (schedule: Schedule, one: Outcome, other: Outcome) => boolean,
    ends?: Set<string>,
  ): Schedule {
    const hasFixedWait = (this.one.contract.fixedWait ?? this.other.contract.fixedWait) !== undefined;
    return shrink(
      start,
      (candidate) => {
        const outcomes = this.outcomes(candidate);
        return outcomes !== undefined && shows(candidate, ...outcomes);
      },
      hasFixedWait,
      ends,
    );
  }

  private keep(key: string, label: string, found: Omit<Group, 'options'>): void {
    const known = this.groups.get(key);
    const options = (known?.options ?? new Set<string>()).add(label);
    // Less special first, then with the default options, then simpler.
    const rankOf = ({ schedule }: Omit<Group, 'options'>): number =>
      2 * NEEDS.indexOf(needsOf(schedule)) + Number(this.labelOf(schedule.settings) !== 'defaults');
    const isBetter =
      !known ||
      rankOf(found) < rankOf(known) ||
      (rankOf(found) === rankOf(known) && isSimpler(found.schedule, known.schedule));
    this.groups.set(key, { ...(isBetter ? found : known), options });
  }

  /** Whether the calls alone explain it, or may: a recording cannot always be asked. */
  private followsFromCalls(schedule: Schedule, label: string): boolean {
    const { settings, events } = schedule;
    if (settings.own && this.divergesWithout(schedule)) return true;
    if (settings.wait === 0 || !this.divergingPlainly.has(label)) return false;
    // A recorded stream cannot be shrunk to the short schedule that explains it.
    if (events.length > LONGEST_ORDINARY && (this.one.recorded ?? this.other.recorded)) return true;
    const calls = withoutForms(withoutConditions({ settings, events: events.filter(isCall) }));
    const isPlain =
      needsOf(schedule) === 'calls' && calls.events.every((event, index) => event === events[index]);
    if (isPlain) return false;
    const outcomes = this.outcomes(calls);
    return !outcomes || firstDifference(...outcomes) >= 0;
  }

  /** Whether the runs differ without its own options too. */
  private divergesWithout({ settings: { own, ...settings }, events }: Schedule): boolean {
    const outcomes = this.outcomes({ settings, events });
    return outcomes ? firstDifference(...outcomes) >= 0 : this.divergingPlainly.has(optionsLabel(settings));
  }

  private outcomes(schedule: Schedule): [Outcome, Outcome] | undefined {
    const mine = this.one.outcome(schedule);
    const theirs = mine && this.other.outcome(schedule);
    return mine && theirs && [mine, theirs];
  }

  private labelOf(settings: Settings): string {
    const label = this.labels.get(settings) ?? optionsLabel(settings);
    this.labels.set(settings, label);
    return label;
  }
}
