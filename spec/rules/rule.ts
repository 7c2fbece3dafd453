import type { Contract } from '../contract.js';
import type { History } from '../judge/history.js';
import type { Terms } from '../judge/terms.js';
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
  | { readonly kind: 'once-in-order' | 'arguments' | 'this' | 'no-error' }
  | { readonly kind: 'no-timer-after-cancel' | 'no-timer-when-idle' };

export interface Violation {
  /** Position in the history; see `History.momentOfStep`. */
  readonly moment: number;
  readonly at: number;
  /** Built on demand: a flawed target breaks a rule on thousands of schedules, and one is shown. */
  readonly explain: () => Explanation;
  /** Keeps apart the ways of breaking one rule that have different causes. */
  readonly variety?: string;
}

export interface Explanation {
  readonly sentence: string;
  readonly expected: string;
  readonly cause: string;
  readonly claim: Claim;
}

/** `held`: the history put the promise to the test and it was kept. `idle`: it never came up. */
export type Verdict = Violation | 'held' | 'idle';

export interface Rule {
  readonly id: string;
  readonly level: Level;
  readonly promise: string;
  readonly why: string;
  readonly causes: readonly string[];
  /** A schedule, and invocations that break the promise. */
  readonly example: { readonly schedule: string; readonly invocations: string; readonly remark: string };
  /** Why the rule says nothing of this target, if that is so. */
  readonly skip?: (contract: Contract) => string | undefined;
  readonly applies?: (terms: Terms) => boolean;
  readonly check?: (history: History) => Verdict;
  /** Set where the check must know which call each invocation delivers. */
  readonly needsIdentity?: boolean;
  /** Set where a violation leaves the timing intact, so that it casts no doubt on what follows. */
  readonly independent?: boolean;
  /** Rules, or `rule:variety`, whose violations follow from this one's under the same options. */
  readonly hides?: readonly string[];
  /** Makes the rule answer for the listed ones whenever the schedule has the condition of its name. */
  readonly covers?: { readonly condition: Condition; readonly rules: readonly string[] | 'all' };
}

export const heldIf = (wasTested: boolean): Verdict => (wasTested ? 'held' : 'idle');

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
