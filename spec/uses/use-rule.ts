import type { Kind } from '../contract.js';
import type { Trace } from '../judge/trace.js';
import type { Level } from '../rules/rule.js';
import type { Effect, OwnerTrace } from './owner-trace.js';
import type { Trial } from './trial.js';
import type { Argument, Handling, Use } from './use.js';

export interface Play {
  readonly schedule: string;
  readonly trace: Trace;
}

/** The helper's side of a use: the real helper, given the arguments of that use. */
export interface UsedHelper {
  readonly kind: Kind;
  /** `wrapper`: it returns a function to keep. `hook`: it is meant to be called in each render. `other`: neither, as for an operator. */
  readonly form: 'wrapper' | 'hook' | 'other';
  /** Its library is not installed, so what runs is made from the library's record. */
  readonly isStandIn: boolean;
  /** It is the project's own, and so has a check of its own. */
  readonly isOwn: boolean;
  /** It is the project's own, and is written to take a missing wait for 0, as with `wait = 0` or `wait || 0`. */
  readonly defaultsToZero: boolean;
  /** How it is called, such as `(fn, wait, { leading })`. */
  readonly signature: string;
  /** The use's wait in milliseconds, or the standard one if the text does not show it. */
  readonly wait: number;
  /** What the use gives in each place that the helper has. */
  readonly given: {
    readonly callback?: Argument;
    /** Null if the helper takes a wait and is given none. */
    readonly wait?: Argument | null;
    /** Booleans where the helper takes an object, or nothing. */
    readonly strayBooleans: readonly Argument[];
    /** The callback stands where the helper takes something else. */
    readonly isCallbackMisplaced: boolean;
    /** Some option is known only at run time. */
    readonly hasUnknownOptions: boolean;
  };
  /** Paths into what the helper returns. */
  readonly members: { readonly main: string; readonly cancel?: string; readonly flush?: string };
  /** `events` may start with settings, such as `callback=async`. */
  play(events: string): Play;
  /** The same, where each call only makes a wrapper. */
  playUncalled(events: string): Play;
  /** Whether any play so far read this key of an options object. `unseen`: it copied the object, or is a stand-in. */
  reads(key: string): 'read' | 'never' | 'unseen';
  /** Whether what it returns has a function at this path. Undefined if that is not known. */
  has(path: string): boolean | undefined;
  /** Whether `play` shows what its calls return. */
  readonly showsResults: boolean;
}

/** Replaces what stands between two offsets of a file's decoded text. */
export interface FileEdit {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface WayOut {
  readonly text: string;
  /** The lines of a diff. Empty unless the edited owner was run, and passed. */
  readonly code: readonly string[];
  /** That diff, in the order of the text. */
  readonly edits?: readonly FileEdit[];
  /** With `edits`: the SHA-256 of the decoded text that they were made for. */
  readonly digest?: string;
  /** In place of `edits`, where several pass and mean different things. */
  readonly choices?: readonly { readonly text: string; readonly edits: readonly FileEdit[] }[];
}

export type UseMitigation =
  | 'some-calls'
  | 'only-awaited'
  | 'older-result'
  | 'unseen-option'
  | 'one-tick'
  | 'unseen-caller'
  | 'forced-branch';

interface Harm {
  /** It quotes the user's code, so it is plain text. */
  readonly sentence: string;
  /** What must change, in a sentence. */
  readonly wayOut: string;
  /** Where the fault lies, if not where the wrapper is made. */
  readonly at?: Pick<Handling, 'file' | 'line'>;
  /** A fact that may lessen it. The policy says what follows. */
  readonly mitigation?: UseMitigation;
  /** In place of the rule's own. */
  readonly isMinor?: boolean;
}

/** Shown by the helper alone, given the arguments that the text shows. */
export interface ReadViolation extends Harm {
  readonly play: Play;
}

/** Shown by a run of the owner. */
export interface RunViolation extends Harm {
  readonly trace: OwnerTrace;
  /** The play that it should agree with. `isMended`: it differs only in that the fault is gone. */
  readonly twin?: { readonly title: string; readonly trace: OwnerTrace; readonly isMended?: boolean };
  /** The effects that the sentence speaks of. A timeline shows all that go to the same places. */
  readonly effects?: readonly Effect[];
}

export type UseViolation = ReadViolation | RunViolation;

export interface UseRule {
  readonly id: string;
  readonly level: Level;
  /** Reports count its findings on one line, unless they are verbose. */
  readonly isMinor?: boolean;
  /** A use that breaks it does not limit calls at all, so the later rules are not asked. */
  readonly hidesOthers?: boolean;
  /** The ids of rules whose findings on the same use only follow from this one's. */
  readonly explains?: readonly string[];
  readonly promise: string;
  readonly why: string;
  readonly tolerates: string;
  /** Two versions of one file. The first breaks the rule, and the second breaks none. */
  readonly example: { readonly file: string; readonly wrong: string; readonly right: string };
  /** Judges the use in its running owner. */
  readonly run?: (trial: Trial) => RunViolation | undefined;
  /** For what the text leaves no doubt of, such as a misspelt option. It counts where `run` has found nothing. */
  readonly read?: (use: Use, helper: UsedHelper) => ReadViolation | undefined;
  /** Once an event has reached the use, `run` alone decides. */
  readonly isSettledByRun?: boolean;
}

/** Three calls that lie well within one wait. */
export const burstTimes = ({ wait }: UsedHelper, start = 0): number[] =>
  [0, 1, 2].map((index) => start + index * Math.floor(wait / 5));

export const burst = (helper: UsedHelper, start = 0): string =>
  burstTimes(helper, start)
    .map((at) => `call@${at}`)
    .join(' ');

export const runCount = ({ trace }: Play): number => trace.invocations.length;
