import type { Trace } from '../../../../spec/judge/trace.js';
import { type Convention, hasRole, TIMING_ROLES } from '../../convention/convention.js';
import type { ConventionProber } from '../../convention-prober.js';
import { fails } from '../../probes.js';

// The plays that prove a limiter's convention: so many calls pass as the limit says, and again after the wait.

/** What a limiter has built in, where it is not given it. */
export interface BuiltIn {
  readonly fixedWait?: number;
  readonly fixedLimit?: number;
}

const [LOW, HIGH] = [2, 5];
/** A window that ignores the wait fits at most one of these. */
const WAITS = [200, 4000] as const;
/** A schedule must hold a few bursts of that size. */
const LARGEST_FIXED_LIMIT = 200;
const LONGEST_FIXED_WAIT = 3_600_000;

const burst = (at: number, calls: number): string => `call@${Math.round(at)}:times=${calls}`;

const tooMany = (convention: Convention): number =>
  hasRole(convention, 'limit') ? 2 * HIGH + 2 : LARGEST_FIXED_LIMIT + 2;

/** A burst that is larger than the limit, when a bucket has had time to fill. */
export const overload = (convention: Convention): string =>
  `wait=${WAITS[0]} limit=${HIGH} ${burst(10 * WAITS[0], tooMany(convention))}`;

/** How many runs lie less than `span` after the first. */
const firstGroup = ({ invocations }: Trace, span: number): number =>
  invocations.filter(({ at }) => at < (invocations[0]?.at ?? 0) + span).length;

/** How many of the calls after the first `count` ran within `span` of `at`. */
const passedAt = ({ invocations }: Trace, count: number, at: number, span: number): number =>
  invocations.filter((run) => (run.call ?? 0) > count && run.at < at + span).length;

class LimiterProof {
  constructor(
    private readonly prober: ConventionProber,
    private readonly convention: Convention,
  ) {}

  private play(wait: number, limit: number, events: string): Trace {
    const trace = this.prober.play(this.convention, `wait=${wait} limit=${limit} ${events}`);
    return fails(trace) ? { ...trace, invocations: [] } : trace;
  }

  /** How many calls pass together, if it counts in this wait. Otherwise 0. */
  groupAt(wait: number): number {
    const [start, instant] = [Math.round(10.01 * wait), wait / 10];
    const takesLimit = hasRole(this.convention, 'limit');
    const calls = tooMany(this.convention);
    const backlog = this.play(wait, HIGH, burst(start, calls));
    const group = firstGroup(backlog, instant);
    if (group === 0 || group >= calls - 1) return 0;
    if (takesLimit && group === 1) return Number(this.isSpaced(wait));
    if (takesLimit && group - firstGroup(this.play(wait, LOW, burst(start, calls)), instant) < 2) return 0;
    const passedAfter = (waits: number, span = instant): number => {
      const at = start + waits * wait;
      return passedAt(this.play(wait, HIGH, `${burst(start, group)} ${burst(at, group)}`), group, at, span);
    };
    const nearlyAll = Math.max(1, group - 1);
    // One that runs batches lets no call pass at once, and one that jams lets none pass later. Their backlog shows the wait.
    const [first, later] = [0, 2 * group - 1].map(
      (index) => backlog.invocations[index]?.at ?? Number.NaN,
    ) as [number, number];
    const hasPacedBacklog = later - first >= 0.8 * wait && later - first <= 2.1 * wait;
    if (hasPacedBacklog && (first > start + instant || passedAfter(2.1, Number.POSITIVE_INFINITY) === 0))
      return group;
    return passedAfter(0.3) < nearlyAll && passedAfter(2.1) >= nearlyAll ? group : 0;
  }

  /** Steady calls pass one by one, as many in a wait as the limit says. */
  private isSpaced(wait: number): boolean {
    const steady = `call@${10 * wait}:times=30:every=${Math.ceil(wait / 20)}`;
    return [LOW, HIGH].every((limit) => {
      const count = firstGroup(this.play(wait, limit, steady), wait);
      return Math.abs(count - limit) <= 1 && count > 1 && (limit === HIGH) === count > 3;
    });
  }

  /** The least time after which a second burst passes as the first did. Undefined if there is none. */
  builtInWait(): number | undefined {
    const takesLimit = hasRole(this.convention, 'limit');
    const backlog = this.play(WAITS[1], 1, burst(0, takesLimit ? HIGH : tooMany(this.convention)));
    const group = firstGroup(backlog, 20);
    const [first, later] = [0, 2 * group - 1].map((index) => backlog.invocations[index]?.at);
    if (first === undefined || group >= (takesLimit ? HIGH : LARGEST_FIXED_LIMIT + 1)) return undefined;
    if (first >= 20) return later && later - first;
    const hasReopened = (at: number): boolean =>
      passedAt(this.play(WAITS[0], 1, `${burst(0, group)} ${burst(at, group)}`), group, at, first + 0.5) ===
      group;
    let open = 16;
    while (!hasReopened(open)) {
      open *= 2;
      if (open > 2 * LONGEST_FIXED_WAIT) return undefined;
    }
    let shut = open / 2;
    while (open - shut > 1) {
      const middle = Math.floor((shut + open) / 2);
      if (hasReopened(middle)) open = middle;
      else shut = middle;
    }
    // A comparison with `>` reopens 1 ms late, and a rate such as 3 a second gives a fraction.
    const wait = (open - first) % 10 === 0 ? open - first : open - first - 1;
    return wait >= 20 && wait <= LONGEST_FIXED_WAIT ? wait : undefined;
  }
}

/** Undefined unless the helper, called like this, limits calls as its roles say. */
export function proveLimiter(prober: ConventionProber, convention: Convention): BuiltIn | undefined {
  const proof = new LimiterProof(prober, convention);
  const isTimed = hasRole(convention, ...TIMING_ROLES);
  const fixedWait = isTimed ? undefined : proof.builtInWait();
  if (!isTimed && !fixedWait) return undefined;
  const group = proof.groupAt(fixedWait ?? WAITS[0]);
  if (group === 0 || (isTimed && proof.groupAt(WAITS[1]) !== group)) return undefined;
  return { fixedWait, fixedLimit: group > 1 && !hasRole(convention, 'limit') ? group : undefined };
}
