import { LIMITER_NAME } from '../../../source/signature/limiter-names.js';
import type { Kind } from '../../../spec/contract.js';
import type { Target } from '../../target.js';
import type { Callable } from '../callable.js';
import { slotsOf } from '../convention/convention.js';
import { NO_CEILING } from '../options/meanings.js';
import { keepsBacklog, measurePace, runTimes } from '../probes.js';

const isNamedThrottle = ({ name, names, origin }: Target): boolean =>
  !origin || /throttl/i.test(`${names?.()} ${origin.exportName()} ${name.split(/[\\/]/).at(-1)}`);

/** One that is called a throttle is never taken for a debounce, unless it has a ceiling that makes it one. */
export function findKind({ player, target, promised, convention, kind, fixedLimit }: Callable): Kind {
  if (kind) return kind;
  if (promised.options?.includes('limit') || fixedLimit)
    return keepsBacklog(player, fixedLimit) ? 'queue' : 'quota';
  const backlog = runTimes(player, 'wait=100 call@1000 call@1000 call@1000 call@1000');
  const wait = player.playSettings.fixedWait ?? 100;
  const isQueue =
    backlog.length === 4 && backlog.every((at, turn) => Math.abs(at - (10 + turn) * wait) <= turn + 1);
  if (
    target.isNamedDebounce() ||
    (convention && slotsOf(convention).some(({ orElse }) => orElse === NO_CEILING))
  )
    return 'debounce';
  // A throttle that runs every call has forgotten to clear a timer. A limiter that does is a queue, however badly it keeps time.
  const isLimiter = convention?.form === 'gate' || target.names?.().some((name) => LIMITER_NAME.test(name));
  if (isQueue || (isLimiter && keepsBacklog(player))) return 'queue';
  if (!isNamedThrottle(target) && measurePace(player) === 'starves') return 'debounce';
  return `${runTimes(player, 'wait=100 call@1030 call@1460')}` === '1100,1500' ? 'frame-aligned' : 'throttle';
}
