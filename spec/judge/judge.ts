import { isWaived } from '../policy.js';
import { RULES } from '../rules/index.js';
import type { Rule, RuleViolation, Violation } from '../rules/rule.js';
import type { Condition } from '../schedule/conditions.js';
import { type Check, checksFor, scopeOf } from './checks.js';
import { History } from './history.js';
import { lanesOf, traceOfLane } from './lanes.js';
import { type Terms, withTimerSkew } from './terms.js';
import { type Crash, describeCrash, type Trace } from './trace.js';

const NO_VIOLATIONS: readonly RuleViolation[] = [];
const VOIDERS = RULES.flatMap(({ voidsTrace }) => voidsTrace ?? []);

/** Applies the rules to traces made under one set of terms and conditions. */
export class Judge {
  /** Of the condition that answers for violations, if there is one. */
  readonly scope: ReturnType<typeof scopeOf>;
  private readonly conditions: readonly Condition[];
  private readonly checks: readonly Check[];
  private readonly hasHeld: boolean[];
  private readonly termsBySkew: Terms[];
  /** The ids of the rules of which some part is waived. A flawed target breaks others on most schedules. */
  private readonly partlyWaived: ReadonlySet<string | undefined>;

  /** `held` collects the rules that were put to the test and kept. `other` judges wrapper b, where that has options of its own. */
  constructor(
    readonly terms: Terms,
    conditions: readonly Condition[],
    private readonly held: Set<Rule>,
    private readonly other?: Judge,
  ) {
    // With a documented default, a schedule without a wait is a plain one.
    this.conditions = conditions.filter(
      (each) => each !== 'no-wait' || terms.contract.defaultWait === undefined,
    );
    this.scope = scopeOf(this.conditions.at(-1));
    this.checks = checksFor(terms, this.conditions);
    this.hasHeld = this.checks.map(() => false);
    this.termsBySkew = [terms];
    this.partlyWaived = new Set(Object.keys(terms.contract.waived ?? {}).map((key) => key.split(/[: ]/)[0]));
  }

  judge(trace: Trace, twin?: Trace): readonly RuleViolation[] {
    if (trace.refusal !== undefined) {
      for (const { rule } of this.checks) if (rule.isKeptByRefusal) this.held.add(rule);
      return NO_VIOLATIONS;
    }
    return this.conditions[0] === 'isolation' ? this.judgeEachLane(trace) : this.judgeLane(trace, twin);
  }

  private judgeEachLane(trace: Trace): readonly RuleViolation[] {
    return lanesOf(trace).flatMap((lane) =>
      ((lane === 1 && this.other) || this).judgeLane(traceOfLane(trace, lane)),
    );
  }

  /** Empty if neither a rule nor the schedule's condition answers for the crash. */
  judgeCrash(crash: Crash, hasOtherArguments: boolean): readonly RuleViolation[] {
    const site = { ...crash, terms: this.terms, hasOtherArguments };
    const broken = RULES.find((rule) => rule.answersForCrash?.(site)) ?? this.scope?.rule;
    if (!broken || this.scope?.allowsCrash) return NO_VIOLATIONS;
    const mitigation = broken.answersForCrash?.(site);
    return this.attribute(broken, {
      moment: 0,
      at: crash.at,
      variety: 'crash',
      mitigation: typeof mitigation === 'string' ? mitigation : undefined,
      explain: () => ({
        sentence: `${describeCrash(crash)}.`,
        expected: 'No error of its own.',
        claim: { kind: 'no-error' },
      }),
    });
  }

  private judgeLane(trace: Trace, twin?: Trace): readonly RuleViolation[] {
    this.termsBySkew[trace.timerSkew] ??= withTimerSkew(this.terms, trace.timerSkew);
    const history = new History(trace, this.termsBySkew[trace.timerSkew] as Terms, this.conditions, twin);
    const isIdentified = history.identifiedRuns === history.runs.length;
    let violations = NO_VIOLATIONS;
    for (let index = 0; index < this.checks.length; index++) {
      const { rule, check, needsIdentity, method } = this.checks[index] as Check;
      if ((needsIdentity && !isIdentified) || (method && !history.hasControls)) continue;
      const outcome = check(history);
      if (typeof outcome === 'object') {
        const found = this.attribute(rule, outcome);
        violations = violations.length === 0 ? found : violations.concat(found);
      } else if (outcome === 'held' && !this.hasHeld[index]) {
        this.hasHeld[index] = true;
        this.held.add(this.scope?.rule ?? rule);
      }
    }
    if (violations.length === 0 || VOIDERS.some((voids) => voids(history))) return NO_VIOLATIONS;
    return violations.length === 1 ? violations : withoutConsequences(violations);
  }

  /** Lists the violation under the rule of the schedule's condition, if there is one. Empty if the target's docs allow it. */
  private attribute(broken: Rule, violation: Violation): RuleViolation[] {
    const { scope, terms } = this;
    const rule = scope && !violation.isOwn ? scope.rule : broken;
    const variety =
      rule === broken
        ? violation.variety
        : (scope?.variety ?? scope?.varieties?.find((id) => id === broken.id));
    const isAllowed =
      (this.partlyWaived.has(rule.id) || this.partlyWaived.has(broken.id)) &&
      ((terms.leading && isWaived(terms.contract, `${broken.id} with leading`, undefined)) ||
        isWaived(terms.contract, rule.id, variety) ||
        isWaived(terms.contract, broken.id, violation.variety));
    if (isAllowed) return [];
    // Every key is spelt out, so that all have one shape: a flawed target has a violation on most schedules.
    const { moment, at, explain, mitigation, independent, explainsTrace, since } = violation;
    return [
      {
        rule,
        broken,
        variety,
        moment,
        at,
        explain,
        mitigation,
        independent,
        explainsTrace,
        since,
        consequences: undefined,
      },
    ];
  }
}

const isIndependent = ({ independent, broken }: RuleViolation): boolean | undefined =>
  independent ?? broken.independent;

/** MUST before SHOULD, then the earlier, then the rule that is listed first. */
const byPrecedence = (one: RuleViolation, other: RuleViolation): number =>
  Number(other.broken.level === 'MUST') - Number(one.broken.level === 'MUST') || one.moment - other.moment;

/** After a timing fault the wrapper's state is off, so later violations in the trace are its `consequences`. */
function withoutConsequences(violations: readonly RuleViolation[]): readonly RuleViolation[] {
  const whole = violations.find(({ explainsTrace }) => explainsTrace);
  if (whole) return [whole];
  const [first] = violations.filter((each) => !isIndependent(each)).sort(byPrecedence);
  if (!first) return violations;
  const isMinor = first.broken.level === 'SHOULD' || first.mitigation !== undefined;
  const follows = (each: RuleViolation): boolean =>
    each !== first && !(isIndependent(each) && (isMinor || each.moment < first.moment));
  const consequences = violations.filter(follows).map(({ broken }) => broken);
  return violations.flatMap((each) =>
    each === first ? { ...first, consequences } : follows(each) ? [] : each,
  );
}
