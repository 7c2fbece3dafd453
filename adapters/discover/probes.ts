import type { Edges } from '../../spec/contract.js';
import { FRAME } from '../../spec/judge/terms.js';
import { fingerprint, type Trace } from '../../spec/judge/trace.js';
import { callsAt } from '../../spec/profiles/profile.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { scaled } from '../../spec/schedule/schedule.js';
import { clock } from '../hosts/clock.js';
import type { Player } from '../play/player.js';

/** Starts well after creation, so that code which counts creation as a run still shows its leading edge. */
export const BURST = 'call@1000 call@1040 call@1050 call@1500';

export function probe(player: Player, text: string): Trace {
  const schedule = parseSchedule(text);
  const { fixedWait } = player.playSettings;
  const { wait } = schedule.settings;
  const isScaled = fixedWait !== undefined && typeof wait === 'number';
  return player.playFresh(
    isScaled ? scaled(schedule, (ms) => Math.round((ms * fixedWait) / wait)) : schedule,
  );
}

export const RUNAWAY = 'it was stopped, since it ';

/** Correct code can loop without end when it is called wrongly, so a runaway counts as a refusal of this call, not as an error. */
export function attempt(player: Player, text: string): Trace {
  try {
    return probe(player, text);
  } catch (error) {
    if (!clock.fault) throw error;
    const refusal = `${RUNAWAY}${clock.fault}`;
    const refusing = player.around(() => () => {
      throw refusal;
    });
    return probe(refusing, text);
  }
}

export const differ = (player: Player, one: string, other: string): boolean =>
  fingerprint(attempt(player, one)) !== fingerprint(attempt(player, other));

export const heedsAbort = (player: Player): boolean =>
  differ(player, 'wait=100 call@0 call@10 call@500', 'wait=100 call@0 call@10 abort@20 call@500');

export const runTimes = (player: Player, text: string): number[] =>
  attempt(player, text).invocations.map(({ at }) => at);

export const fails = ({ crash, refusal }: Trace): boolean => crash !== undefined || refusal !== undefined;

/** Goes by the times of the runs alone, so it works on a helper that drops its arguments. */
export function measureEdges(player: Player, options = ''): Edges {
  const { fixedWait } = player.playSettings;
  const [wait, tolerance] =
    fixedWait === undefined ? [1000, 2 * FRAME] : [fixedWait, Math.min(1, fixedWait - 1)];
  const [start, gap] = [10 * wait, Math.floor(wait / 10)];
  const timesFor = (...calls: number[]): number[] =>
    runTimes(player, `wait=${wait} ${options} ${callsAt(...calls)}`);
  const inBurst = timesFor(start, start + gap, start + 2 * gap);
  // If a burst gives no run at all, as when a second call clears the timer for good, a lone call is tried.
  const times = inBurst.length > 0 ? inBurst : timesFor(start);
  return {
    leading: times.some((at) => at >= start && at <= start + tolerance),
    trailing: times.some((at) => at > start + 2 * gap + tolerance),
  };
}

/** Whether several calls over the limit run later, and not just the last one. */
export function keepsBacklog(player: Player, limit = 1): boolean {
  const times = runTimes(player, `wait=100 call@1000:times=${limit + 5}`);
  return times.filter((at) => at > (times[0] as number)).length > 1 && times.length > limit + 1;
}

export type Pace = 'never' | 'starves' | 'paces' | 'queues' | 'passes';

/** What comes of steady calls for six waits. */
export function measurePace(player: Player, options = '', wait = 100): Pace {
  const [start, gap, count] = [10 * wait, wait / 4, 24];
  const times = runTimes(player, `wait=${wait} ${options} call@${start}:times=${count}:every=${gap}`);
  const scale = (player.playSettings.fixedWait ?? wait) / wait;
  const last = (start + (count - 1) * gap) * scale;
  if (times.length === 0) return 'never';
  if (times.length >= count) return (times.at(-1) as number) > last + 3 * wait * scale ? 'queues' : 'passes';
  return times.filter((at) => at <= last).length > 1 ? 'paces' : 'starves';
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
