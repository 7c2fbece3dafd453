import type { Doubt, Kind, OptionName } from '../../../spec/contract.js';
import type { Callable } from '../callable.js';
import { isHookOfValues } from '../convention/convention.js';
import { differ, measurePace, runTimes } from '../probes.js';

/** Calls with different arguments all run, and calls with equal ones are limited. */
function limitsRepeatsOnly({ player, convention }: Callable): boolean {
  // It is React that drops a repeated value, whatever the hook does.
  if (convention && isHookOfValues(convention)) return false;
  const runsOf = (form: string): number =>
    runTimes(player, `wait=100 call@1000 call@1001${form}:times=3:every=1`).length;
  return runsOf('') === 4 && [1, 2].includes(runsOf(':args=same'));
}

/** Why the word "throttle" or "debounce" may not promise of this helper what it does of others. */
export function doubtOfDefaults(
  callable: Callable,
  kind: Kind,
  offered: readonly OptionName[],
): Doubt | undefined {
  const { player, target } = callable;
  const name = target.origin?.exportName().split('.').at(-1) ?? '';
  if (/throttl.*debounc|debounc.*throttl/i.test(name)) return 'hybrid';
  if (kind === 'frame-aligned' && offered.includes('trailing')) {
    const calls = 'call@1010 call@1050';
    return differ(player, `wait=100 ${calls}`, `wait=100 trailing=true ${calls}`)
      ? 'optional-trailing'
      : undefined;
  }
  if ((kind === 'throttle' || kind === 'debounce') && limitsRepeatsOnly(callable)) return 'per-arguments';
  const pacesRepeats = (): boolean =>
    runTimes(player, 'wait=100 call@1000 call@1025:args=same:times=23:every=25').length > 3;
  return kind === 'throttle' && measurePace(player) === 'starves' && pacesRepeats()
    ? 'restarts-on-arguments'
    : undefined;
}
