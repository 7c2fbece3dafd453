import { hasRole } from '../../adapters/discover/convention/convention.js';
import { attempt, measurePace, runTimes } from '../../adapters/discover/probes.js';
import type { Player } from '../../adapters/play/player.js';
import type { SearchOptions } from '../search/budget.js';
import { withSubject } from '../with-subject.js';

/** It is handed a function with each call, and answers a call that it does not run with the earlier call's result. */
function isCache(player: Player): boolean {
  const { steps, invocations } = attempt(player, 'wait=100 call@1000 call@1010');
  return (
    invocations.length === 1 &&
    invocations[0]?.at === 1000 &&
    steps.every(({ returned, promise }) => (promise?.value ?? returned) === 1)
  );
}

/**
 * Whether a function that was found by its shape holds calls back: it merges, drops or spaces those of a burst,
 * runs nothing unasked, and works again after a pause. A delay, a poll, a cache and `once` do not.
 */
export function isLimiter(target: string, { host }: SearchOptions): Promise<boolean> {
  return withSubject(target, { host }, ({ found: { player, convention } }) => {
    // With no wrapper, and with arguments that had to be made up, it has work of its own, as `scrollTo(element, to, done, delay)` has.
    if (convention?.each && hasRole(convention, 'handler')) return false;
    if (convention?.each && isCache(player)) return false;
    // Its limit was proved, and may be more than a burst of steady calls reaches.
    if (player.playSettings.isLimiter) return true;
    const once = runTimes(player, 'wait=100 call@1000');
    const twice = runTimes(player, 'wait=100 call@1000 call@100000');
    const runsWhenCalled = [1, 2].includes(once.length) && twice.length === 2 * once.length;
    return runsWhenCalled && ['starves', 'paces', 'queues'].includes(measurePace(player));
  });
}
