import type { Untried } from '../adapters/discover/callable.js';
import type { Place } from '../adapters/target.js';
import type { Edges, Feature, HostName, Kind } from '../spec/contract.js';
import type { Harm } from '../spec/harm.js';
import type { Observation } from '../spec/judge/observation.js';
import type { Since } from '../spec/revision.js';
import type { Claim, Level } from '../spec/rules/rule.js';
import type { Ending } from '../spec/schedule/schedule.js';
import type { Evidence } from '../spec/traits/index.js';

export type { Place };

/** Of every JSON document. Raising it needs a migration for the stored ones: check and record. */
export const FORMAT_VERSION = 1;

export type Status = 'pass' | 'fail' | 'warn' | 'skip';

export interface TargetInfo {
  /** As it was given, if it was given as text. */
  readonly name: string;
  readonly version?: string;
  readonly kind: Kind;
  /** For a user's file: where the helper is declared. */
  readonly place?: Place;
  /** With `place`: what the helper is called in the file that was named. */
  readonly member?: string;
  /** Such as "leading-only throttle, (fn, wait), no options, no cancel". */
  readonly description: string;
  /** The edges that are on when no option is given. */
  readonly defaults?: Edges;
  /** Its options and methods. */
  readonly features?: readonly Feature[];
  /** Absent for a recording, as is `untried`. */
  readonly host?: HostName;
  readonly untried?: Untried & {
    /** For a user's file: the lines of the helper that never ran. */
    readonly lines?: readonly Place[];
  };
  readonly traits: Readonly<Record<string, string>>;
  /** For each trait, a schedule that shows it. Empty for a recording. */
  readonly evidence: Evidence;
  readonly notes: readonly string[];
  /** Set for a function or adapter object, which a command line cannot name. */
  readonly inMemory?: true;
}

export interface SearchInfo {
  /** Absent in revision 1. */
  readonly revision?: number;
  readonly seed: number;
  /** How many schedules were generated, on top of the enumerated ones. */
  readonly runs: number;
  /** Every schedule up to these sizes that starts with a call was played. 0 where the target offers nothing to enumerate. */
  readonly bounds: { readonly calls: number; readonly events: number; readonly conditions: number };
  readonly optionSets: readonly string[];
  /** Other spellings of those, which got a lighter search. */
  readonly restatements?: readonly string[];
}

export interface Witness extends Observation {
  readonly schedule: string;
  /** The offending moment. */
  readonly at: number;
}

/** What a baseline says of a finding, on a helper or on a use. */
export interface Excusable {
  /** With a baseline: whether it has this finding too. */
  readonly known?: boolean;
  /** The baseline's release did not look for findings of this kind, so it does not fail the baseline. */
  readonly newKind?: true;
}

export interface Finding extends Since, Excusable {
  /** The option set, such as `defaults` or `leading=false`. */
  readonly options: string;
  /** Keeps apart findings of one rule that have different causes. */
  readonly variety?: string;
  readonly sentence: string;
  readonly expected: string;
  /** Empty unless a further play bears one out. */
  readonly cause: string;
  readonly claim: Claim;
  /** What the witness shows, if that is lasting. */
  readonly harm?: Harm;
  /** For a user's file: the line that last acted by the offending moment. */
  readonly place?: Place;
  /** Nobody promised this of the target, so it is a warning even under a MUST rule. */
  readonly mild?: true;
  /** With `mild`: the reason that the policy gives. */
  readonly leniency?: string;
  /** The name and version of a library that the target wraps, and that does the same alone. */
  readonly library?: string;
  /** Set if the other host does not show it. */
  readonly onlyOn?: HostName;
  /** The rule under which text reports show the same fault. */
  readonly sameSlipAs?: string;
  readonly witness: Witness;
  /** In the check of a folder: the uses there that may bring it about. */
  readonly reachedBy?: readonly Place[];
}

export interface RuleResult {
  readonly rule: string;
  readonly level: Level;
  readonly status: Status;
  /** Why it was skipped. */
  readonly reason?: string;
  /** It was skipped because it is about another kind of function, or a feature that the target lacks. */
  readonly inapplicable?: true;
  /** That of the first finding. */
  readonly witness?: Witness;
  /** One for each option set and variety, simplest first. */
  readonly findings: readonly Finding[];
}

export interface ScenarioResult {
  readonly title: string;
  readonly schedule: string;
  readonly status: Status;
  readonly reason?: string;
  /** The rule that answers for a mismatch. */
  readonly rule?: string;
}

/** The options, besides the profile, that a replay needs. */
export interface Asked {
  readonly as?: string;
  readonly host?: HostName;
}

export const askedIn = ({ as, host }: Asked): { asked?: Asked } =>
  as === undefined && host === undefined
    ? {}
    : { asked: { ...(as !== undefined && { as }), ...(host !== undefined && { host }) } };

/** A finding that the user has silenced. It is in no other list of the report. */
export interface Silenced {
  readonly rule: string;
  readonly place?: Place;
  readonly by: 'comment' | 'config';
  /** What follows the `--` of its comment. */
  readonly reason?: string;
}

export interface CheckResult {
  readonly formatVersion: number;
  readonly command: 'check';
  readonly target: TargetInfo;
  readonly profile: string;
  /** An inferred profile is only the nearest name: its scenarios are not held against the target. */
  readonly profileSource: 'requested' | 'adapter' | 'inferred';
  readonly asked?: Asked;
  readonly strict: boolean;
  /** False if a MUST rule is broken, or with `strict` any rule. Findings that a baseline has do not count. */
  readonly ok: boolean;
  readonly schedules: number;
  readonly search: SearchInfo;
  readonly results: readonly RuleResult[];
  readonly scenarios: readonly ScenarioResult[];
  readonly silenced?: readonly Silenced[];
  /** For a hand-written helper: the library calls that have its timing on ordinary calls. */
  readonly sameTiming?: readonly { readonly library: string; readonly call: string }[];
  readonly baseline?: {
    readonly gone: readonly { readonly rule: string; readonly options: string; readonly variety?: string }[];
    /** How the kind, the default edges or the features differ from the baseline's. Any of these fails. */
    readonly changes?: readonly string[];
  };
}

export interface NamedTrace extends Observation {
  readonly target: string;
  /** In a divergence that is not in the runs: what this target did, and when. */
  readonly notes?: readonly { readonly at: number; readonly label: string }[];
}

export interface Divergence {
  readonly cause: string;
  /** What it takes to see it: ordinary calls, `cancel` or `flush`, or a special condition. */
  readonly needs?: 'calls' | 'controls' | 'condition';
  /** Where the runs agree: what else differs. */
  readonly aspect?: string;
  readonly title: string;
  readonly sentence: string;
  /** The option sets under which it occurs. */
  readonly options: readonly string[];
  readonly witness: {
    readonly schedule: string;
    readonly at: number;
    readonly traces: readonly NamedTrace[];
  };
}

export interface FeatureDifference {
  readonly feature: string;
  readonly has: string;
  readonly lacks: string;
}

export interface Likeness {
  /** Such as "leading-only throttle", or "leading-only throttle (hook)". */
  readonly mode: string;
  /** Targets in one group ran the same calls at the same times on every enumerated schedule of calls. */
  readonly groups: readonly (readonly string[])[];
}

export interface CompareResult {
  readonly formatVersion: number;
  readonly command: 'compare';
  readonly targets: readonly TargetInfo[];
  /** The profile that was asked for, if any. */
  readonly profile?: string;
  readonly asked?: Asked;
  /** True if there are no divergences, and with `strict` no differences in features. */
  readonly ok: boolean;
  readonly strict?: true;
  readonly schedules: number;
  /** Absent where a recording supplied the schedules. */
  readonly search?: SearchInfo;
  readonly divergences: readonly Divergence[];
  readonly features: readonly FeatureDifference[];
  /** Each target's own check: when no target was given, and for the table of an HTML report. */
  readonly checks?: readonly CheckResult[];
  /** When no target was given: which of the installed libraries behaved alike. */
  readonly survey?: {
    readonly alike: readonly Likeness[];
    /** Targets that are one function in several packages. */
    readonly packagings?: readonly (readonly string[])[];
    readonly unjudged: readonly { readonly target: string; readonly error: string }[];
  };
}

/** What set a run off: a step inside which it ran, or else what began its turn. */
export type RunCause =
  | { readonly by: 'call'; readonly call: number }
  | { readonly by: 'flush' | 'cancel' | Ending | 'microtask' | 'settled callback' }
  | {
      readonly by: 'timer';
      readonly setAt: number;
      readonly delay: number;
      /** An earlier timer set it, and no call. */
      readonly isSetByTimer?: true;
      /** For a user's file: the line that set it. */
      readonly place?: Place;
    };

export interface RunResult {
  readonly formatVersion: number;
  readonly command: 'run';
  readonly schedule: string;
  readonly traces: readonly (NamedTrace & {
    /** What the schedule uses that the target lacks, and so ignored. */
    readonly unsupported?: readonly string[];
    /** One for each of `invocations`. Absent for a recording. */
    readonly causes?: readonly RunCause[];
  })[];
}

export function isFailure(status: Status, strict: boolean): boolean {
  return status === 'fail' || (strict && status === 'warn');
}

/** Whether a baseline keeps the finding from failing a check. */
export const isExcused = ({ known, newKind }: Excusable): boolean => known === true || newKind === true;

/** Whether the check of a folder found no use that can bring it about. */
export const isUnreached = ({ reachedBy }: Finding): boolean => reachedBy?.length === 0;

/** `status` is that of its rule. What nobody promised is a warning under any. */
export const statusOf = ({ mild }: Finding, status: Status): Status => (mild ? 'warn' : status);
