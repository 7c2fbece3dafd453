import { misbehaviour } from '../../adapters/play/player.js';
import type { Subject } from '../../adapters/play/subject.js';
import { type Mode, modeFor } from '../../spec/contract.js';
import { Coverage, Judge, type RuleViolation } from '../../spec/judge/judge.js';
import { observe } from '../../spec/judge/observation.js';
import { type Terms, termsOf } from '../../spec/judge/terms.js';
import { describeCrash, type Trace } from '../../spec/judge/trace.js';
import type { Rule } from '../../spec/rules/rule.js';
import { type Condition, conditionOf, withoutConditions } from '../../spec/schedule/conditions.js';
import { formatSchedule, optionsLabel } from '../../spec/schedule/format.js';
import type { Schedule, Settings } from '../../spec/schedule/schedule.js';
import type { Finding } from '../results.js';
import { shrink } from '../search/shrink.js';

/** What is known under one option set. */
interface KnownUnderOptions {
  readonly label: string;
  /** Rules that break with no special condition, and so say nothing about conditions. */
  readonly brokenPlainly: Set<Rule>;
  /** For each rule and variety, how many more violations are worth shrinking. */
  readonly attemptsLeft: Map<Rule, Map<string | undefined, number>>;
}

interface JudgesOfSettings {
  readonly terms: Terms;
  readonly known: KnownUnderOptions;
  readonly judges: Map<Condition | undefined, Judge>;
}

/** A finding, with the rule that it is listed under. */
export interface ListedFinding {
  readonly rule: Rule;
  readonly schedule: Schedule;
  readonly finding: Finding;
}

/** A violation may shrink into one that is known. After this many, the rest are taken to be the same. */
const ATTEMPTS = 8;

/** Judges schedules one by one, and keeps a shrunk, replayed finding for each rule and option set. */
export class Findings {
  schedules = 0;
  readonly coverage = new Coverage();
  readonly all: ListedFinding[] = [];
  /** Conditions under which the target refused to create a wrapper. */
  readonly refused = new Set<Condition | 'no-edges'>();
  private readonly knownByLabel = new Map<string, KnownUnderOptions>();
  private readonly judgesBySettings = new WeakMap<Settings, JudgesOfSettings>();

  constructor(private readonly subject: Subject) {}

  examine(schedule: Schedule): void {
    const trace = this.subject.play(schedule);
    const judging = this.judgesFor(schedule.settings);
    if (trace.refusal !== undefined) {
      if (!judging.terms.leading && !judging.terms.trailing) this.refused.add('no-edges');
      else if (judging.terms.wait === 0) this.refused.add('zero-wait');
      return;
    }
    this.schedules++;
    const violations = this.judge(schedule, trace, judging);
    if (trace.crash && violations.length === 0) this.reportCrash(schedule);
    for (const violation of violations) {
      if (this.isNews(violation, judging.known) && !this.breaksAnyway(schedule, violation))
        this.pursue(schedule, violation, judging.known);
    }
  }

  judge(
    schedule: Schedule,
    trace: Trace,
    judging = this.judgesFor(schedule.settings),
  ): readonly RuleViolation[] {
    if (trace.refusal !== undefined) return [];
    const condition = conditionOf(schedule);
    let judge = judging.judges.get(condition);
    if (!judge) {
      judge = new Judge(judging.terms, condition, this.coverage);
      judging.judges.set(condition, judge);
    }
    return judge.judge(trace);
  }

  private judgesFor(settings: Settings): JudgesOfSettings {
    let judging = this.judgesBySettings.get(settings);
    if (!judging) {
      const { contract } = this.subject;
      const mode = modeFor(contract, settings) as Mode;
      const label = optionsLabel({ ...settings, leading: undefined, trailing: undefined, ...mode.options });
      const known = this.knownByLabel.get(label) ?? {
        label,
        brokenPlainly: new Set(),
        attemptsLeft: new Map(),
      };
      this.knownByLabel.set(label, known);
      judging = { terms: termsOf(contract, mode, settings), known, judges: new Map() };
      this.judgesBySettings.set(settings, judging);
    }
    return judging;
  }

  private isNews({ rule, broken, variety }: RuleViolation, known: KnownUnderOptions): boolean {
    if (rule !== broken && known.brokenPlainly.has(broken)) return false;
    return known.attemptsLeft.get(rule)?.get(variety) !== 0;
  }

  /** A condition is not to blame for a schedule that has a known fault without it. */
  private breaksAnyway(schedule: Schedule, { rule }: RuleViolation): boolean {
    if (!rule.covers) return false;
    const plain = withoutConditions(schedule);
    const judging = this.judgesFor(plain.settings);
    return this.judge(plain, this.subject.play(plain), judging).some(
      ({ broken }) =>
        !broken.independent && broken.level === 'MUST' && judging.known.brokenPlainly.has(broken),
    );
  }

  private setAttempts(
    known: KnownUnderOptions,
    { rule, variety }: RuleViolation,
    change: (left: number) => number,
  ): void {
    const byVariety = known.attemptsLeft.get(rule) ?? new Map<string | undefined, number>();
    known.attemptsLeft.set(rule, byVariety.set(variety, change(byVariety.get(variety) ?? ATTEMPTS)));
  }

  private pursue(start: Schedule, first: RuleViolation, known: KnownUnderOptions): void {
    const sameIn = (schedule: Schedule, trace: Trace): RuleViolation | undefined =>
      this.judge(schedule, trace).find(
        ({ rule, broken }) =>
          broken === first.broken || (rule === first.rule && !known.brokenPlainly.has(broken)),
      );
    const schedule = shrink(
      start,
      (candidate) => sameIn(candidate, this.subject.play(candidate)) !== undefined,
    );
    const trace = this.subject.replay(schedule);
    const violation = sameIn(schedule, trace) ?? this.subject.distrust(schedule);
    this.setAttempts(known, first, (left) => left - 1);
    const { rule, broken } = violation;
    const isKnown = this.all.some(
      (each) =>
        each.rule === rule &&
        each.finding.options === known.label &&
        each.finding.variety === violation.variety,
    );
    if (isKnown) return;
    this.setAttempts(known, violation, () => 0);
    if (rule === broken) known.brokenPlainly.add(rule);
    const explanation = violation.explain();
    this.all.push({
      rule,
      schedule,
      finding: {
        options: known.label,
        ...(violation.variety !== undefined && { variety: violation.variety }),
        ...explanation,
        // Under a condition, the condition's own cause is the likelier one.
        ...(rule !== broken && { cause: rule.causes[0] }),
        witness: { schedule: formatSchedule(schedule), at: violation.at, ...observe(trace) },
      },
    });
  }

  /** A crash that no rule answers for ends the check: nothing after it can be trusted. */
  private reportCrash(start: Schedule): never {
    const schedule = shrink(start, (candidate) => this.subject.play(candidate).crash !== undefined);
    const { crash } = this.subject.replay(schedule);
    if (!crash) this.subject.distrust(schedule);
    throw misbehaviour(this.subject.name, `failed. ${describeCrash(crash)}`, schedule);
  }
}
