import type { Place } from '../../adapters/target.js';
import type { Since } from '../../spec/revision.js';
import type { CheckResult, CompareResult, Divergence, Silenced } from '../results.js';
import type { Swap } from '../swap/results.js';
import { failsCheck, type UseFinding, type UseSite } from '../uses/results.js';

/** One helper among several. It has either a `check` or a `reason`, and a `since` if earlier releases did not find it. */
export interface HelperResult extends Since {
  /** What to give `check` to judge it alone. Absent for what no command line can name. */
  readonly target?: string;
  /** For a helper in a file of the user's: what it is called there. */
  readonly name?: string;
  readonly place?: Place;
  readonly check?: CheckResult;
  /** Why it could not be judged. */
  readonly reason?: string;
  /** It could not be judged, and that makes `ok` false. */
  readonly required?: true;
}

/** What a search of a folder passed over, though it may be or hold a helper. It has no part in `ok`. */
export interface Skipped {
  readonly file: string;
  /** For one function of the file. */
  readonly name?: string;
  readonly reason: string;
}

/** A comment that is meant to silence a finding, and does not. It has no part in `ok`. */
export interface UnusedComment {
  readonly place: Place;
  readonly sentence: string;
}

/** The check of several targets, or of a folder. */
export interface ProjectResult {
  readonly formatVersion: number;
  readonly command: 'check';
  /** Of the search. Absent in revision 2, the first to check folders. */
  readonly revision?: number;
  /** The targets and folders, as they were given. */
  readonly paths: readonly string[];
  readonly strict: boolean;
  /** False if a helper or a use fails, or a helper that is `required` has no verdict. */
  readonly ok: boolean;
  readonly helpers: readonly HelperResult[];
  /** The rules that uses break, the most harmful first. Absent before revision 3, as is `useSites`. */
  readonly uses?: readonly UseFinding[];
  /** Every use that was found, judged or not. */
  readonly useSites?: readonly UseSite[];
  readonly skipped?: readonly Skipped[];
  /** Of the helpers and of the uses. */
  readonly silenced?: readonly Silenced[];
  readonly unusedComments?: readonly UnusedComment[];
  /** The paths were scanned, so they need not hold anything that can be judged. */
  readonly scan?: true;
  /** Only those findings on helpers count that some use can reach. */
  readonly used?: true;
  /** The helpers that the baseline has, and that were not found. */
  readonly baseline?: { readonly gone: readonly string[] };
}

export interface DatedDivergence extends Divergence {
  /** With `bisect`: the first release that shows it. */
  readonly firstRelease?: string;
  /** The last release before that one which was seen not to show it. */
  readonly lastWithout?: string;
}

export interface Comparison extends CompareResult {
  readonly divergences: readonly DatedDivergence[];
  /** With `in`: the answer for each use. `targets` and `features` are then empty. */
  readonly swap?: Swap;
  readonly bisect?: {
    /** The releases between the two. */
    readonly releases: readonly string[];
    /** Those that were needed, and could not be fetched or judged. */
    readonly unjudged: readonly { readonly version: string; readonly reason: string }[];
  };
}

export const isProject = (result: object): result is ProjectResult => 'helpers' in result;

export const hasFailure = ({
  helpers,
  uses = [],
  strict,
}: Pick<ProjectResult, 'helpers' | 'uses' | 'strict'>): boolean =>
  helpers.some(({ check }) => check?.ok === false) || uses.some((finding) => failsCheck(finding, strict));
