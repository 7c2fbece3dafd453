import { type Contract, hasLimit } from '../contract.js';
import type { History } from '../judge/history.js';
import type { Terms } from '../judge/terms.js';
import type { Crash, Trace } from '../judge/trace.js';
import type { Since } from '../revision.js';
import type { Condition } from '../schedule/conditions.js';
import type { Schedule } from '../schedule/schedule.js';

export type Level = 'MUST' | 'SHOULD';

/** What a correct implementation does on the violating schedule, in a form that a test can assert. */
export type Claim =
  | { readonly kind: 'apart' | 'aligned'; readonly ms: number }
  | { readonly kind: 'delivered'; readonly call: number; readonly by?: number; readonly orNewer?: boolean }
  | { readonly kind: 'withheld'; readonly call: number; readonly until?: number }
  | { readonly kind: 'at-most'; readonly count: number; readonly until: number }
  | { readonly kind: 'runs-between'; readonly after: number; readonly by: number }
  | { readonly kind: 'returns'; readonly call: number; readonly result: number | null }
  | { readonly kind: 'diverted'; readonly call: number }
  | { readonly kind: 'exactly'; readonly invocations: readonly string[] }
  | { readonly kind: 'pending'; readonly step: number; readonly isAfter: boolean; readonly value: boolean }
  | { readonly kind: 'settles'; readonly call: number; readonly as?: 'resolved' | 'rejected' }
  | { readonly kind: 'promises'; readonly promises: string }
  | { readonly kind: 'collected'; readonly growthBelow?: number }
  | { readonly kind: 'nothing-after'; readonly at: number }
  | { readonly kind: 'sound-delays' | 'all-handled' | 'latest-callback' | 'same-as-plain' }
  | { readonly kind: 'once-in-order' | 'arguments' | 'this' | 'no-error' }
  | { readonly kind: 'none-between'; readonly after: number; readonly before: number }
  | { readonly kind: 'most-within'; readonly count: number; readonly ms: number; readonly from: number }
  | { readonly kind: 'most-running'; readonly count: number }
  | { readonly kind: 'stays-alive' }
  | { readonly kind: 'no-timer-after-cancel' | 'no-timer-when-idle' };

/** What a trace may show that makes a violation less than it seems. Each is a row of the policy. */
export type Mitigation =
  | 'delayed-first-call'
  | 'undeclared-arguments'
  | 'needs-an-event'
  | 'function-value'
  | 'flushed-dropped-call'
  | 'stricter-limit'
  | 'late-turn'
  | 'overtaken';

/** It has a `since` where the rule became stricter after it was released. */
export interface Violation extends Since {
  /** Position in the history; see `History.momentOfStep`. */
  readonly moment: number;
  readonly at: number;
  /** Built on demand: a flawed target breaks a rule on thousands of schedules, and one is shown. */
  readonly explain: () => Explanation;
  /** Keeps apart the ways of breaking one rule that have different causes. */
  readonly variety?: string;
  readonly mitigation?: Mitigation;
  /** It is listed under its own rule even where the schedule has a condition. */
  readonly isOwn?: boolean;
  /** As for a rule: it leaves the rest of the trace to be judged. */
  readonly independent?: boolean;
  /** Every other violation in the trace follows from it, earlier ones too. */
  readonly explainsTrace?: boolean;
}

export interface Explanation {
  readonly sentence: string;
  readonly expected: string;
  readonly claim: Claim;
}

/** `held`: the history put the promise to the test and it was kept. `idle`: it never came up. */
export type RuleOutcome = Violation | 'held' | 'idle';

/** What must hold under a condition. A violation that needs the condition is listed under the rule that has this. */
export interface ConditionScope {
  readonly condition: Condition;
  /** The rules that still hold under it. */
  readonly rules: readonly string[] | 'all';
  /** What holds under it besides. */
  readonly check?: (history: History) => RuleOutcome;
  /** `check` reads `History.twin`. */
  readonly needsTwin?: boolean;
  /** The variety of every violation under it. Otherwise the broken rule's id is, if `varieties` lists it. */
  readonly variety?: string;
  readonly varieties?: readonly string[];
  /** To throw under it is no violation. */
  readonly allowsCrash?: boolean;
}

export interface Rule {
  readonly id: string;
  readonly level: Level;
  readonly promise: string;
  /** What a violation means, in a few words: a warning gets one line. */
  readonly brief: string;
  readonly why: string;
  readonly causes: Causes;
  /** A helper that breaks the rule with the `-` lines of `diff`, and keeps it with the `+` lines, under the `profile` if one is named. `expect` is what a user's scenario wants of the example's schedule. */
  readonly code: { readonly diff: string; readonly profile?: string; readonly expect?: string };
  /** A schedule, and invocations that break the rule. */
  readonly example: { readonly schedule: string; readonly invocations: string; readonly remark: string };
  /** Why the rule says nothing of this target, if that is so. */
  readonly skip?: (contract: Contract) => string | undefined;
  readonly applies?: (terms: Terms) => boolean;
  readonly check?: (history: History) => RuleOutcome;
  /** Set where the check must know which call each invocation delivers. */
  readonly needsIdentity?: boolean;
  /** Set where a violation makes it impossible to know that, so that such rules are skipped. */
  readonly identifiesCalls?: boolean;
  /** Set where a violation leaves the timing intact, so that the rest of the trace is still judged. */
  readonly independent?: boolean;
  /** It still holds when one condition bends time and a second is added. */
  readonly isSafety?: boolean;
  /** It asks nothing of when or whether a call runs, so it is applied under options whose meaning is unknown too. */
  readonly holdsUnderAnyOption?: boolean;
  /** A target that throws at creation keeps it. */
  readonly isKeptByRefusal?: boolean;
  /** A violation with a mitigation has a cause of its own, so it explains none that has no mitigation. */
  readonly keepsMitigationsApart?: boolean;
  /** A finding names the line that set a timer. */
  readonly isAboutTimers?: boolean;
  /** The method that it is about. It is not applied to a trace of calls alone, and timing faults that all need this method are one fault. */
  readonly method?: 'cancel' | 'flush';
  /** Rules, or `rule:variety`, whose violations follow from this one's under the same options, given its likely cause. */
  readonly explains?: readonly string[] | ((cause: string | undefined) => readonly string[]);
  readonly answersFor?: readonly ConditionScope[];
  /** Whether an error of the target's own breaks this rule, and if so perhaps with a mitigation. */
  readonly answersForCrash?: (
    crash: Crash & { terms: Terms; hasOtherArguments: boolean },
  ) => boolean | Mitigation;
  /** True where no rule can be applied to the trace. */
  readonly voidsTrace?: (history: History) => boolean;
}

export const heldIf = (wasTested: boolean): RuleOutcome => (wasTested ? 'held' : 'idle');

export const hasEdge = ({ leading, trailing }: Terms): boolean => leading || trailing;

/** A `skip` for rules that need some mode or feature. */
export function unless(test: (contract: Contract) => boolean, reason: string): Rule['skip'] {
  return (contract) => (test(contract) ? undefined : reason);
}

export function onlyFor(kinds: readonly Terms['kind'][], reason: string): Pick<Rule, 'skip' | 'applies'> {
  return {
    skip: unless(({ modes }) => modes.some(({ kind }) => kinds.includes(kind)), reason),
    applies: (terms) => kinds.includes(terms.kind) && hasEdge(terms),
  };
}

/** Leaves out a queue that counts its calls, which answers to `quota` and `queue-order`. */
export function withoutLimit({
  skip,
  applies,
}: Pick<Rule, 'skip' | 'applies'>): Pick<Rule, 'skip' | 'applies'> {
  return {
    skip: (contract) =>
      skip?.(contract) ?? (hasLimit(contract) ? 'it counts calls against a limit' : undefined),
    applies: (terms) => applies?.(terms) === true && terms.limit === 1 && !hasLimit(terms.contract),
  };
}

export interface RuleViolation extends Violation {
  /** The rule that answers for it: `broken` itself, or the rule of the schedule's condition. */
  readonly rule: Rule;
  readonly broken: Rule;
  /** The rules that broke after it in the same trace. */
  readonly consequences?: readonly Rule[];
}

/** A shrunk witness, with the means to play further schedules on its target. */
export interface Trial extends RuleViolation {
  readonly schedule: Schedule;
  readonly terms: Terms;
  play(schedule: string): Trace;
  /** Whether this schedule breaks the same rule. */
  recurs(schedule: string): boolean;
}

export type CauseTest = (trial: Trial) => boolean;

/** Common causes of a violation. A finding gives the first whose test passes; one without a test is only listed in the spec. */
export type Causes = Readonly<Record<string, CauseTest | undefined>>;

export function wrongAndRight({ code }: Rule): { wrong: string; right: string } {
  const without = (mark: string): string =>
    code.diff
      .split('\n')
      .flatMap((line) => (line === '' || line.startsWith(mark) ? [] : line.replace(/^[-+]/, '')))
      .join('\n');
  return { wrong: without('+'), right: without('-') };
}
