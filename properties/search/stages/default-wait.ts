import { attempt, BURST, differ, fails } from '../../../adapters/discover/probes.js';
import type { Subject } from '../../../adapters/play/subject.js';
import type { Settings } from '../../../spec/schedule/schedule.js';
import { calls } from './numbers.js';
import { modeSets, type Stage } from './stage.js';

/** Its signature or docs say so, or it is seen to fall back on a wait of its own, as by `wait || 250`. */
export function mayLeaveWaitOut({ contract, found: { player } }: Subject): boolean {
  if (contract.isWaitOptional) return true;
  if (contract.fixedWait !== undefined || contract.unfit?.includes('no-wait')) return false;
  const trace = attempt(player, `wait=default ${BURST}`);
  const works = !fails(trace) && trace.badDelay === undefined && trace.invocations.length > 1;
  return works && trace.invocations.length < 4 && differ(player, `wait=default ${BURST}`, `wait=0 ${BURST}`);
}

/** Shows how long the default wait is, also where no trailing run does. No rule knows that, so `check` leaves it out. */
export const defaultWait: Stage = (space, _depth, visit) => {
  const [first] = modeSets(space);
  if (!first || space.fixedWait !== undefined || space.unfit?.includes('no-wait')) return;
  const settings: Settings = { ...first.settings, wait: 'default' };
  for (const gap of [16, 50, 100, 200, 250, 300, 500, 1000])
    for (const by of [-1, 1]) visit({ settings, events: calls(2, 0, gap + by) });
};
