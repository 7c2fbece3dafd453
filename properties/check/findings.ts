import { clock } from '../../adapters/hosts/clock.js';
import { misbehaviour } from '../../adapters/play/player.js';
import type { Subject } from '../../adapters/play/subject.js';
import { EDGES, modeFor } from '../../spec/contract.js';
import { scopeOf } from '../../spec/judge/checks.js';
import { describeCrash, type Trace } from '../../spec/judge/trace.js';
import type { RuleViolation } from '../../spec/rules/rule.js';
import { conditionsOf } from '../../spec/schedule/conditions.js';
import { optionsLabel } from '../../spec/schedule/format.js';
import type { Schedule, Settings } from '../../spec/schedule/schedule.js';
import { shrink } from '../search/shrink.js';
import { explains, type Fault, type Suspect } from './blame.js';
import { Judges } from './judges.js';
import { makeFinding } from './make-finding.js';
import { plainerCulprit } from './plainer.js';

/** Shrinking may end at a known fault. After this much effort on one rule, variety and option set, the rest are taken to be the same. */
const EFFORT = { total: 400, shrinking: 50, blaming: 1 };

/** Judges schedules one by one, and shrinks and replays each violation that no known fault explains. */
export class Findings {
  schedules = 0;
  readonly judges: Judges;
  readonly faults: Fault[] = [];
  private readonly effortSpent = new Map<string, number>();
  private readonly labels = new WeakMap<Settings, Pick<Suspect, 'options' | 'sameAsOptions'>>();

  constructor(private readonly subject: Subject) {
    this.judges = new Judges(subject);
  }

  /** Grows with each fault, each rule that a fault is seen to break too, and each rule that is first put to the test. */
  get learnt(): number {
    return this.faults.reduce((sum, { consequences }) => sum + 1 + consequences.size, this.judges.held.size);
  }

  examine(schedule: Schedule): void {
    const conditions = conditionsOf(schedule);
    const mayThrow =
      (conditions.length > 0 && scopeOf(conditions.at(-1))?.allowsCrash) ||
      (schedule.settings.own && this.judges.judgeFor(schedule.settings, conditions).terms.isOpaque);
    const trace = mayThrow ? this.playIfItCan(schedule) : this.subject.play(schedule);
    if (!trace) return;
    const violations = this.judges.judge(schedule, trace, undefined, conditions);
    if (trace.refusal !== undefined) return;
    this.schedules++;
    if (trace.crash && violations.length === 0) this.reportCrash(schedule);
    for (const violation of violations) {
      if (this.putDownToKnown(schedule, violation)) continue;
      const key = `${this.labelsOf(schedule.settings).options} ${violation.rule.id} ${violation.variety} ${violation.mitigation}`;
      const spent = this.effortSpent.get(key) ?? 0;
      if (spent >= EFFORT.total) continue;
      const culprit = plainerCulprit(this.judges, schedule, trace, violation);
      this.effortSpent.set(key, spent + (culprit ? EFFORT.blaming : EFFORT.shrinking));
      if (culprit) this.examine(culprit);
      else this.pursue(schedule, violation);
    }
  }

  /** Undefined if it throws or runs away: a helper may insist on a wait, or on an event and not `null`. */
  private playIfItCan(schedule: Schedule): Trace | undefined {
    try {
      const trace = this.subject.play(schedule);
      return trace.crash ? undefined : trace;
    } catch (error) {
      if (clock.fault) return undefined;
      throw error;
    }
  }

  private labelsOf(settings: Settings): Pick<Suspect, 'options' | 'sameAsOptions'> {
    let labels = this.labels.get(settings);
    if (!labels) {
      const { contract } = this.subject;
      const mode = modeFor(contract, settings) ?? contract.modes[0];
      const first = contract.modes.find(
        (each) => mode.isRestated && EDGES.every((edge) => each[edge] === mode[edge]),
      );
      const { wait, maxWait, own } = settings;
      labels = {
        options: optionsLabel(settings),
        sameAsOptions: optionsLabel(
          mode.isOpaque ? { wait, own } : { wait, maxWait, ...(first ?? mode).options },
        ),
      };
      this.labels.set(settings, labels);
    }
    return labels;
  }

  private causeOf(
    schedule: Schedule,
    { rule, broken, variety, mitigation }: RuleViolation,
  ): Fault | undefined {
    const { options, sameAsOptions } = this.labelsOf(schedule.settings);
    const suspect = { rule, broken, variety, mitigation, schedule, options, sameAsOptions };
    return this.faults.find((fault) => explains(fault, suspect));
  }

  /** If a known fault explains the violation, notes the rules that it broke here. */
  private putDownToKnown(schedule: Schedule, violation: RuleViolation): boolean {
    const { rule, broken, consequences = [] } = violation;
    const cause = this.causeOf(schedule, violation);
    if (cause && rule === broken)
      for (const each of [rule, ...consequences]) if (each !== cause.rule) cause.consequences.add(each);
    return cause !== undefined;
  }

  /** What a witness needs and shows: its kinds of event, and whether a run is wrong or is missing. */
  private shapeOf(
    { events }: Schedule,
    { invocations }: Trace,
    { moment, rule, broken }: RuleViolation,
  ): string {
    // A hook that shows its first value again shows no change, so there a stale run can look like a missing one.
    const isRunWrong =
      rule === broken &&
      !rule.independent &&
      !this.subject.contract.showsValues &&
      invocations.some(({ stepsBefore }, index) => index + stepsBefore === Math.floor(moment));
    return `${[...new Set(events.map(({ kind, args }) => args ?? kind))].sort()} ${isRunWrong}`;
  }

  private pursue(start: Schedule, first: RuleViolation): void {
    const { subject, judges } = this;
    const { options } = this.labelsOf(start.settings);
    const breaksPlainly = ({ broken }: RuleViolation): boolean =>
      this.faults.some((fault) => fault.options === options && fault.rule === broken);
    const isSame = (each: RuleViolation): boolean =>
      (first.mitigation !== undefined || !each.mitigation) &&
      (each.broken === first.broken || (each.rule === first.rule && !breaksPlainly(each)));
    let shape = this.shapeOf(start, subject.play(start), first);
    const shows = (candidate: Schedule): boolean => {
      const trace = subject.play(candidate);
      const violation = judges.judge(candidate, trace).find(isSame);
      if (!violation) return false;
      // A witness of a jam after `cancel` that loses its `cancel`, and then shows known stale arguments, has changed faults.
      const next = this.shapeOf(candidate, trace, violation);
      const isOtherFault =
        next !== shape &&
        violation.rule === first.rule &&
        violation.variety !== first.variety &&
        this.causeOf(candidate, violation);
      if (isOtherFault || plainerCulprit(judges, candidate, trace, violation)) return false;
      shape = next;
      return true;
    };
    const schedule = shrink(start, shows, subject.contract.fixedWait !== undefined);
    const trace = subject.replay(schedule);
    const violation =
      judges.judge(schedule, trace, (twin) => subject.replay(twin)).find(isSame) ??
      subject.distrust(schedule);
    if (this.putDownToKnown(schedule, violation)) return;
    this.faults.push({
      ...violation,
      ...this.labelsOf(schedule.settings),
      ...makeFinding(judges, schedule, trace, violation),
      schedule,
      consequences: new Set(violation.rule === violation.broken ? violation.consequences : []),
    });
  }

  /** A crash that no rule answers for ends the check: nothing after it can be trusted. */
  private reportCrash(start: Schedule): never {
    const { subject } = this;
    const schedule = shrink(
      start,
      (candidate) => subject.play(candidate).crash !== undefined,
      subject.contract.fixedWait !== undefined,
    );
    const { crash } = subject.replay(schedule);
    if (!crash) this.subject.distrust(schedule);
    throw misbehaviour(subject.name, `failed. ${describeCrash(crash)}`, schedule);
  }
}
