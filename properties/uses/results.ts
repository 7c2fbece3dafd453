import type { Place } from '../../source/files/place.js';
import type { Kind } from '../../spec/contract.js';
import type { Observation } from '../../spec/judge/observation.js';
import type { Level } from '../../spec/rules/rule.js';
import type { Use } from '../../spec/uses/use.js';
import type { WayOut } from '../../spec/uses/use-rule.js';
import { type Excusable, isExcused } from '../results.js';

/** One place where the project makes a wrapper. */
export interface UseSite {
  readonly place: Place;
  /** The names around it, such as `Finder.ask`. */
  readonly name: string;
  /** The helper as a target, such as `lodash#debounce`. If that is not known, as it is written. */
  readonly helper: string;
  /** Why it was not judged. */
  readonly reason?: string;
  /** Its library is not installed, so it was judged by what the library documents. */
  readonly byRecord?: true;
}

/** A rule that one use breaks. */
export interface UseFinding extends Excusable {
  readonly rule: string;
  readonly level: Level;
  readonly status: 'fail' | 'warn';
  /** Reports only count it, unless they are verbose. */
  readonly minor?: true;
  /** Where the fault lies. That is where the wrapper is made, or where it is called or flushed. */
  readonly place: Place;
  readonly use: UseSite;
  /** What its helper is. */
  readonly kind: Kind;
  readonly sentence: string;
  readonly witness: Observation & {
    readonly schedule: string;
    /** The runs of the same calls once the fault is mended. */
    readonly mended?: Observation['invocations'];
  };
  readonly wayOut: WayOut;
}

export interface UseVerdict {
  readonly site: UseSite;
  readonly findings: readonly UseFinding[];
}

export const siteOf = (helper: string, { file, line, name }: Use): UseSite => ({
  place: { file, line },
  name,
  helper,
});

export const unjudged = (helper: string, use: Use, reason: string): UseVerdict => ({
  site: { ...siteOf(helper, use), reason },
  findings: [],
});

export const failsCheck = (finding: UseFinding, strict: boolean): boolean =>
  !isExcused(finding) && (strict || finding.status === 'fail');
