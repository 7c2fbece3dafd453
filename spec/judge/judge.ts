import { RULES } from '../rules/index.js';
import type { Rule, Violation } from '../rules/rule.js';
import type { Condition } from '../schedule/conditions.js';
import { History } from './history.js';
import { splitLanes } from './lanes.js';
import type { Terms } from './terms.js';
import { describeCrash, type Trace } from './trace.js';

export interface RuleViolation extends Violation {
  /** The rule that answers for it: `broken` itself, or the rule of the schedule's condition. */
  readonly rule: Rule;
  readonly broken: Rule;
}

/** Collects, across traces, what a judge saw besides violations. */
export class Coverage {
  /** Rules that were put to the test and held at least once. */
  readonly held = new Set<Rule>();
  /** Rules that broke after another had, each with that other rule. */
  readonly shadowed = new Map<Rule, Rule>();
}

const NO_VIOLATIONS: readonly RuleViolation[] = [];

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

  judge(trace: Trace): readonly RuleViolation[] {
    if (trace.crash) return this.judgeCrash(trace);
    if (this.condition !== 'isolation') return this.judgeLane(trace);
    return splitLanes(trace).flatMap((lane) => this.judgeLane(lane));
  }

  /** Only a condition, `cancel` or `flush` can answer for a crash. Any other is left to the caller. */
  private judgeCrash({ crash }: Trace): readonly RuleViolation[] {
    const broken = RULES.find(({ id }) => id === crash?.where) ?? this.conditionRule;
    if (!crash || !broken) return NO_VIOLATIONS;
    const explain: Violation['explain'] = () => ({
      sentence: `${describeCrash(crash)}.`,
      expected: 'No error of its own.',
      cause: 'Stored arguments or a timer are used after they were cleared.',
      claim: { kind: 'no-error' },
    });
    return [{ rule: this.conditionRule ?? broken, broken, moment: 0, at: crash.at, explain }];
  }

  private judgeLane(trace: Trace): readonly RuleViolation[] {
    const history = new History(trace, this.terms, this.condition);
    const isIdentified = history.identifiedRuns === history.runs.length;
    let violations: RuleViolation[] | undefined;
    for (let index = 0; index < this.rules.length; index++) {
      const broken = this.rules[index] as Rule;
      if (broken.needsIdentity && !isIdentified) continue;
      const verdict = broken.check?.(history) ?? 'idle';
      if (typeof verdict === 'object') {
        // A leaked timer is the same fault under any condition.
        const rule = broken.id === 'timer-leak' ? broken : (this.conditionRule ?? broken);
        violations ??= [];
        violations.push({ rule, broken, ...verdict });
      } else if (verdict === 'held' && !this.hasHeld[index]) {
        this.hasHeld[index] = true;
        this.coverage.held.add(this.conditionRule ?? broken);
      }
    }
    if (!violations) return NO_VIOLATIONS;
    return violations.length === 1 ? violations : this.keepCauses(violations);
  }

  /** After the first timing fault the rest of a trace is suspect, so only that fault counts. */
  private keepCauses(violations: readonly RuleViolation[]): readonly RuleViolation[] {
    let first: RuleViolation | undefined;
    for (const violation of violations) {
      if (!violation.broken.independent && (!first || precedes(violation, first))) first = violation;
    }
    return violations.filter((violation) => {
      if (!first || violation === first) return true;
      const isClear = first.broken.level === 'SHOULD' || violation.moment < first.moment;
      if (violation.broken.independent && isClear) return true;
      if (!this.conditionRule) this.coverage.shadowed.set(violation.broken, first.broken);
      return false;
    });
  }
}

function precedes(one: RuleViolation, other: RuleViolation): boolean {
  if (one.broken.level !== other.broken.level) return one.broken.level === 'MUST';
  const gap = one.moment - other.moment;
  return gap === 0 ? RULES.indexOf(one.broken) < RULES.indexOf(other.broken) : gap < 0;
}
