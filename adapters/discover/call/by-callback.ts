import { type Convention, hasRole } from '../convention/convention.js';
import type { ConventionProber } from '../convention-prober.js';

const BURST_SIZE = 3;

/** Some instances keep a timer for each callback. They limit nothing if every call brings a new one. */
export function withCallbackIdentity(prober: ConventionProber, convention: Convention): Convention {
  if (
    !convention.each ||
    !hasRole(convention, 'fn') ||
    convention.stages.length === 0 ||
    hasRole(convention, 'key', 'args')
  )
    return convention;
  const runsOf = (tried: Convention): number =>
    prober.play(tried, `wait=100 call@1000:times=${BURST_SIZE}:every=10`).invocations.length;
  const byCallback = { ...convention, isByCallback: true };
  return runsOf(convention) === BURST_SIZE && runsOf(byCallback) < BURST_SIZE ? byCallback : convention;
}
