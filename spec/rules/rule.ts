import type { Contract } from '../contract.js';
import type { History } from '../judge/history.js';
import type { Terms } from '../judge/terms.js';
import type { Since } from '../revision.js';
import type { Condition } from '../schedule/conditions.js';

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
  | { readonly kind: 'nothing-after'; readonly at: number }
  | { readonly kind: 'collected' | 'sound-delays' | 'all-handled' | 'latest-callback' | 'same-as-plain' }
  | { readonly kind: 'once-in-order' | 'arguments' | 'this' | 'no-error' }
  | { readonly kind: 'no-timer-after-cancel' | 'no-timer-when-idle' };

/** It has a `since` where the rule became stricter after it was released. */
export interface Violation extends Since {
  /** Position in the history; see `History.momentOfStep`. */
  readonly moment: number;
  readonly at: number;
  /** Built on demand: a flawed target breaks a rule on thousands of schedules, and one is shown. */
  readonly explain: () => Explanation;
  /** Keeps apart the ways of breaking one rule that have different causes. */
  readonly variety?: string;
  /** Only some authors promise this, so it is a warning under any rule. */
  readonly isMild?: boolean;
  /** The schedule's condition does not answer for it: it is the same fault under any. */
  readonly isOwn?: boolean;
}

export interface Explanation {
  readonly sentence: string;
  readonly expected: string;
  readonly cause: string;
  readonly claim: Claim;
}

/** `held`: the history put the promise to the test and it was kept. `idle`: it never came up. */
export type RuleOutcome = Violation | 'held' | 'idle';

/** Makes a rule answer for others whenever the schedule has a condition. */
export interface Cover {
  readonly condition: Condition;
  /** The rules that still hold under it. */
  readonly rules: readonly string[] | 'all';
  /** What holds under it besides. */
  readonly check?: (history: History) => RuleOutcome;
  /** `check` reads `History.twin`. */
  readonly needsTwin?: boolean;
  /** Of all that it answers for. Otherwise each rule with a cause of its own is a variety. */
  readonly variety?: string;
  /** The likely cause, by the id of the broken rule. By default the rule's first. */
  readonly causes?: Readonly<Record<string, string>>;
}

export interface Rule {
  readonly id: string;
  readonly level: Level;
  readonly promise: string;
  /** What a violation means, in a few words: a warning gets one line. */
  readonly brief: string;
  readonly why: string;
  readonly causes: readonly string[];
  /** A schedule, and invocations that break the promise. */
  readonly example: { readonly schedule: string; readonly invocations: string; readonly remark: string };
  /** Why the rule says nothing of this target, if that is so. */
  readonly skip?: (contract: Contract) => string | undefined;
  readonly applies?: (terms: Terms) => boolean;
  readonly check?: (history: History) => RuleOutcome;
  /** Set where the check must know which call each invocation delivers. */
  readonly needsIdentity?: boolean;
  /** Set where a violation leaves the timing intact, so that it casts no doubt on what follows. */
  readonly independent?: boolean;
  /** Set where no slip explains two of its varieties, so that shrinking must not turn one into the other. */
  readonly hasDistinctVarieties?: boolean;
  /** Rules, or `rule:variety`, whose violations follow from this one's under the same options. */
  readonly hides?: readonly string[];
  readonly covers?: readonly Cover[];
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

export interface RuleViolation extends Violation {
  /** The rule that answers for it: `broken` itself, or the rule of the schedule's condition. */
  readonly rule: Rule;
  readonly broken: Rule;
}
