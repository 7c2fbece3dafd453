import { RULES } from '../rules/index.js';
import type { Rule, Violation } from '../rules/rule.js';
import type { Condition } from '../schedule/conditions.js';
import { History } from './history.js';
import { splitLanes } from './lanes.js';
import type { Terms } from './terms.js';
import { describeCrash, type Trace } from './trace.js';

export interface Breach {
  /** The rule that answers for it: `broken` itself, or the rule of the schedule's condition. */
  readonly rule: Rule;
  readonly broken: Rule;
  readonly violation: Violation;
}

/** Collects, across traces, what a judge saw besides breaches. */
export class Coverage {
  /** Rules that were put to the test and held at least once. */
  readonly held = new Set<Rule>();
  /** Rules that broke after another had, each with that other rule. */
  readonly shadowed = new Map<Rule, Rule>();
}

const NO_BREACHES: readonly Breach[] = [];

/** Applies the rules to traces made under one set of terms and one condition. */
export class Judge {
  private readonly conditionRule: Rule | undefined;
  private readonly rules: readonly Rule[];
  private readonly hasHeld: boolean[];

  constructor(
    private readonly terms: Terms,
    private readonly condition: Condition | undefined,
    private readonly coverage: Coverage,
  ) {
    this.conditionRule = condition && RULES.find((rule) => rule.covers?.condition === condition);
    const covered = this.conditionRule?.covers?.rules ?? 'all';
    this.rules = RULES.filter(
      (rule) =>
        (rule.covers ? rule === this.conditionRule : covered === 'all' || covered.includes(rule.id)) &&
        rule.check !== undefined &&
        (rule.applies?.(terms) ?? true),
    );
    this.hasHeld = this.rules.map(() => false);
  }

  judge(trace: Trace): readonly Breach[] {
    if (trace.crash) return this.judgeCrash(trace);
    if (this.condition !== 'isolation') return this.judgeLane(trace);
    return splitLanes(trace).flatMap((lane) => this.judgeLane(lane));
  }

  /** Only a condition, `cancel` or `flush` can answer for a crash. Any other is left to the caller. */
  private judgeCrash({ crash }: Trace): readonly Breach[] {
    const broken = RULES.find(({ id }) => id === crash?.where) ?? this.conditionRule;
    if (!crash || !broken) return NO_BREACHES;
    const explain: Violation['explain'] = () => ({
      sentence: `${describeCrash(crash)}.`,
      expected: 'No error of its own.',
      cause: 'Stored arguments or a timer are used after they were cleared.',
      claim: { kind: 'no-error' },
    });
    return [{ rule: this.conditionRule ?? broken, broken, violation: { moment: 0, at: crash.at, explain } }];
  }

  private judgeLane(trace: Trace): readonly Breach[] {
    const history = new History(trace, this.terms, this.condition);
    const isIdentified = history.identifiedRuns === history.runs.length;
    let breaches: Breach[] | undefined;
    for (let index = 0; index < this.rules.length; index++) {
      const broken = this.rules[index] as Rule;
      if (broken.needsIdentity && !isIdentified) continue;
      const verdict = broken.check?.(history) ?? 'idle';
      if (typeof verdict === 'object') {
        // A leaked timer is the same fault under any condition.
        const rule = broken.id === 'timer-leak' ? broken : (this.conditionRule ?? broken);
        breaches ??= [];
        breaches.push({ rule, broken, violation: verdict });
      } else if (verdict === 'held' && !this.hasHeld[index]) {
        this.hasHeld[index] = true;
        this.coverage.held.add(this.conditionRule ?? broken);
      }
    }
    if (!breaches) return NO_BREACHES;
    return breaches.length === 1 ? breaches : this.keepCauses(breaches);
  }

  /** After the first timing fault the rest of a trace is suspect, so only that fault counts. */
  private keepCauses(breaches: readonly Breach[]): readonly Breach[] {
    let first: Breach | undefined;
    for (const breach of breaches) {
      if (!breach.broken.independent && (!first || precedes(breach, first))) first = breach;
    }
    return breaches.filter((breach) => {
      if (!first || breach === first) return true;
      const isClear = first.broken.level === 'SHOULD' || breach.violation.moment < first.violation.moment;
      if (breach.broken.independent && isClear) return true;
      if (!this.conditionRule) this.coverage.shadowed.set(breach.broken, first.broken);
      return false;
    });
  }
}

function precedes(one: Breach, other: Breach): boolean {
  if (one.broken.level !== other.broken.level) return one.broken.level === 'MUST';
  const gap = one.violation.moment - other.violation.moment;
  return gap === 0 ? RULES.indexOf(one.broken) < RULES.indexOf(other.broken) : gap < 0;
}
