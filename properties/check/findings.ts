import { misbehaviour } from '../../adapters/play/player.js';
import type { Subject } from '../../adapters/play/subject.js';
import { type Mode, modeFor } from '../../spec/contract.js';
import { type Breach, Coverage, Judge } from '../../spec/judge/judge.js';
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
interface Ledger {
  readonly label: string;
  /** Rules that break with no special condition, and so say nothing about conditions. */
  readonly brokenPlainly: Set<Rule>;
  /** For each rule and variety, how many more violations are worth shrinking. */
  readonly attemptsLeft: Map<Rule, Map<string | undefined, number>>;
}

interface Court {
  readonly terms: Terms;
  readonly ledger: Ledger;
  readonly judges: Map<Condition | undefined, Judge>;
}

export interface RuleFinding {
  readonly rule: Rule;
  readonly schedule: Schedule;
  readonly finding: Finding;
}

/** A violation may shrink into one that is known. After this many, the rest are taken to be the same. */
const ATTEMPTS = 8;

/** Judges schedules one by one, and keeps a shrunk, replayed finding for each rule and option set. */
export class Examiner {
  schedules = 0;
  readonly coverage = new Coverage();
  readonly findings: RuleFinding[] = [];
  /** Conditions under which the target refused to create a wrapper. */
  readonly refused = new Set<Condition | 'no-edges'>();
  private readonly ledgers = new Map<string, Ledger>();
  private readonly courts = new WeakMap<Settings, Court>();

  constructor(private readonly subject: Subject) {}

  examine(schedule: Schedule): void {
    const trace = this.subject.play(schedule);
    const court = this.courtFor(schedule.settings);
    if (trace.refusal !== undefined) {
      if (!court.terms.leading && !court.terms.trailing) this.refused.add('no-edges');
      else if (court.terms.wait === 0) this.refused.add('zero-wait');
      return;
    }
    this.schedules++;
    const breaches = this.judge(schedule, trace, court);
    if (trace.crash && breaches.length === 0) this.reportCrash(schedule);
    for (const breach of breaches) {
      if (this.isNews(breach, court.ledger) && !this.breaksAnyway(schedule, breach))
        this.pursue(schedule, breach, court.ledger);
    }
  }

  judge(schedule: Schedule, trace: Trace, court = this.courtFor(schedule.settings)): readonly Breach[] {
    if (trace.refusal !== undefined) return [];
    const condition = conditionOf(schedule);
    let judge = court.judges.get(condition);
    if (!judge) {
      judge = new Judge(court.terms, condition, this.coverage);
      court.judges.set(condition, judge);
    }
    return judge.judge(trace);
  }

  private courtFor(settings: Settings): Court {
    let court = this.courts.get(settings);
    if (!court) {
      const { contract } = this.subject;
      const mode = modeFor(contract, settings) as Mode;
      const label = optionsLabel({ ...settings, leading: undefined, trailing: undefined, ...mode.options });
      const ledger = this.ledgers.get(label) ?? { label, brokenPlainly: new Set(), attemptsLeft: new Map() };
      this.ledgers.set(label, ledger);
      court = { terms: termsOf(contract, mode, settings), ledger, judges: new Map() };
      this.courts.set(settings, court);
    }
    return court;
  }

  private isNews({ rule, broken, violation }: Breach, ledger: Ledger): boolean {
    if (rule !== broken && ledger.brokenPlainly.has(broken)) return false;
    return ledger.attemptsLeft.get(rule)?.get(violation.variety) !== 0;
  }

  /** A condition is not to blame for a schedule that has a known fault without it. */
  private breaksAnyway(schedule: Schedule, { rule }: Breach): boolean {
    if (!rule.covers) return false;
    const plain = withoutConditions(schedule);
    const court = this.courtFor(plain.settings);
    return this.judge(plain, this.subject.play(plain), court).some(
      ({ broken }) =>
        !broken.independent && broken.level === 'MUST' && court.ledger.brokenPlainly.has(broken),
    );
  }

  private setAttempts(ledger: Ledger, { rule, violation }: Breach, change: (left: number) => number): void {
    const byVariety = ledger.attemptsLeft.get(rule) ?? new Map<string | undefined, number>();
    ledger.attemptsLeft.set(
      rule,
      byVariety.set(violation.variety, change(byVariety.get(violation.variety) ?? ATTEMPTS)),
    );
  }

  private pursue(start: Schedule, first: Breach, ledger: Ledger): void {
    const sameIn = (schedule: Schedule, trace: Trace): Breach | undefined =>
      this.judge(schedule, trace).find(
        ({ rule, broken }) =>
          broken === first.broken || (rule === first.rule && !ledger.brokenPlainly.has(broken)),
      );
    const schedule = shrink(
      start,
      (candidate) => sameIn(candidate, this.subject.play(candidate)) !== undefined,
    );
    const trace = this.subject.replay(schedule);
    const breach = sameIn(schedule, trace) ?? this.subject.distrust(schedule);
    this.setAttempts(ledger, first, (left) => left - 1);
    const { rule, broken, violation } = breach;
    const isKnown = this.findings.some(
      (known) =>
        known.rule === rule &&
        known.finding.options === ledger.label &&
        known.finding.variety === violation.variety,
    );
    if (isKnown) return;
    this.setAttempts(ledger, breach, () => 0);
    if (rule === broken) ledger.brokenPlainly.add(rule);
    const explanation = violation.explain();
    this.findings.push({
      rule,
      schedule,
      finding: {
        options: ledger.label,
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
