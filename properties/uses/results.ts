import type { HelperFacts } from '../../adapters/uses/helper-facts.js';
import type { Place } from '../../source/files/place.js';
import type { Kind } from '../../spec/contract.js';
import type { Observation } from '../../spec/judge/observation.js';
import { levelOfUse } from '../../spec/policy.js';
import type { Level } from '../../spec/rules/rule.js';
import type { Use } from '../../spec/uses/use.js';
import type { UseRule, UseViolation, WayOut } from '../../spec/uses/use-rule.js';
import { type Excusable, isExcused } from '../results.js';

/** One place where the project makes a wrapper, or has an inline timer. */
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
  /** Absent if it was not judged, and before revision 4. */
  readonly evidence?: Evidence;
  /** Why it was only read, in a few words. */
  readonly notRun?: string;
}

/** The `helper` of a use that has none. */
export const INLINE_TIMER = 'an inline timer';

/** `run`: its owner ran. `forced`: so it did, once a condition was forced. `read`: only its text and its helper were seen. */
export type Evidence = 'run' | 'forced' | 'read';

/** One line of a timeline. */
export interface Moment {
  readonly at: number;
  readonly kind: 'event' | 'reply' | 'run' | 'effect' | 'control' | 'error';
  readonly text: string;
}

export interface UseWitness extends Observation {
  /** The calls that reached the wrapper. */
  readonly schedule: string;
  /** The runs of the same events once the fault is mended. */
  readonly mended?: Observation['invocations'];
  /** For a run: what the owner did, and what it does in the twin that it should agree with. */
  readonly timelines?: readonly { readonly title: string; readonly moments: readonly Moment[] }[];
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
  /** Absent before revision 4. */
  readonly evidence?: Evidence;
  readonly witness: UseWitness;
  readonly wayOut: WayOut;
}

/** A finding before its use's site is settled. It has a `place` only if that is not the site's. */
export type LooseFinding = Omit<UseFinding, 'use' | 'place'> & Partial<Pick<UseFinding, 'place'>>;

export interface UseVerdict {
  /** Of the use. */
  readonly id: string;
  readonly site: UseSite;
  readonly findings: readonly UseFinding[];
  /** What a run of its owner needs to know of its helper. */
  readonly facts?: HelperFacts;
  /** Why there can be no such run. */
  readonly notRun?: string;
}

/** What the run of its owner showed of one use. It has `evidence` or `notRun`. */
export interface OwnerVerdict extends Pick<UseSite, 'evidence' | 'notRun'> {
  readonly id: string;
  readonly findings: readonly LooseFinding[];
  /** It turned out to be a poll or an animation. */
  readonly isNoUse?: boolean;
}

export function findingOf(
  rule: UseRule,
  kind: Kind,
  violation: UseViolation,
  evidence: Evidence,
  witness: UseWitness,
): LooseFinding {
  const { sentence, wayOut, at, isMinor = rule.isMinor } = violation;
  return {
    rule: rule.id,
    level: rule.level,
    status: levelOfUse(rule, violation) === 'MUST' ? 'fail' : 'warn',
    ...(isMinor && { minor: true }),
    ...(at && { place: { file: at.file, line: at.line } }),
    kind,
    sentence,
    evidence,
    witness,
    wayOut: { text: wayOut, code: [] },
  };
}

export const withSite = (finding: LooseFinding, use: UseSite): UseFinding => ({
  ...finding,
  place: finding.place ?? use.place,
  use,
});

export const siteOf = (helper: string, { file, line, name }: Use): UseSite => ({
  place: { file, line },
  name,
  helper,
});

export const unjudged = (helper: string, use: Use, reason: string): UseVerdict => ({
  id: use.id,
  site: { ...siteOf(helper, use), reason },
  findings: [],
});

export const failsCheck = (finding: UseFinding, strict: boolean): boolean =>
  !isExcused(finding) && (strict || finding.status === 'fail');
