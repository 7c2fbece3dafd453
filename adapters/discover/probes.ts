import type { Edges } from '../../spec/contract.js';
import { FRAME } from '../../spec/judge/terms.js';
import type { Trace } from '../../spec/judge/trace.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Player } from '../play/player.js';

/** Starts well after creation, so that code which counts creation as a run still shows its leading edge. */
export const BURST = 'call@1000 call@1040 call@1050 call@1500';

export function probe(player: Player, schedule: string): Trace {
  return player.playFresh(parseSchedule(schedule));
}

/** Needs no arguments to come through, so it works on code that drops them. */
export function measureEdges(player: Player, options = ''): Edges {
  const { invocations } = probe(player, `wait=1000 ${options} call@10000 call@10100 call@10200`);
  return {
    leading: invocations.some(({ at }) => at >= 10_000 && at <= 10_000 + 2 * FRAME),
    trailing: invocations.some(({ at }) => at > 10_200 + 2 * FRAME),
  };
}

/** Stands in for a number, and notes whether it was used as one. */
export function numberSpy(value: number): { wasRead: boolean; valueOf(): number } {
  const spy = {
    wasRead: false,
    valueOf(): number {
      spy.wasRead = true;
      return value;
    },
  };
  return spy;
}
