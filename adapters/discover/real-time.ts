import { createHook } from 'node:async_hooks';
import { clearImmediate, clearTimeout } from 'node:timers';
import { CannotJudgeError } from '../../spec/errors.js';
import { fingerprint } from '../../spec/judge/trace.js';
import { invoke } from '../adapter.js';
import type { ForeignClock } from '../hosts/session.js';
import type { Player } from '../play/player.js';
import { PASS_A_PATH } from '../target.js';
import { attempt } from './probes.js';

const hostUptime = process.uptime.bind(process);

function escaped(name: string, isReloadable: boolean, how: string): CannotJudgeError {
  const wayOut = isReloadable
    ? 'Have it use setTimeout and Date or performance, or wrap it in an adapter file that does.'
    : PASS_A_PATH;
  return new CannotJudgeError(
    `${name} ${how}, which the virtual clock cannot control, so no verdict would be true.\n${wayOut}`,
  );
}

/** Runs `work`, and refuses the target if it set a timer that is not the virtual clock's. */
export function refusingRealTimers<T>(
  name: string,
  isReloadable: boolean,
  foreign: ForeignClock | undefined,
  work: () => T,
): T {
  const strays: (() => void)[] = [];
  const hook = createHook({
    init(_id, type, _trigger, resource) {
      if (type === 'Timeout') strays.push(() => clearTimeout(resource as NodeJS.Timeout));
      if (type === 'Immediate') strays.push(() => clearImmediate(resource as NodeJS.Immediate));
      if (type === 'MESSAGEPORT') strays.push(() => (resource as { close?(): void }).close?.());
    },
  }).enable();
  const foreignTimers = foreign?.countTimers();
  let outcome: () => T;
  try {
    const result = work();
    outcome = () => result;
  } catch (error) {
    outcome = () => {
      throw error;
    };
  }
  hook.disable();
  for (const clear of strays) clear();
  if (strays.length === 0 && foreign?.countTimers() === foreignTimers) return outcome();
  throw escaped(
    name,
    isReloadable,
    isReloadable ? 'waits on real time' : 'uses a timer function that it captured at import',
  );
}

const PAUSE = 15;

/** Refuses a target that reads a real clock. It is played with and without real pauses between calls, which only such a clock notices. */
export function refuseRealClock(player: Player, foreign: ForeignClock | undefined): void {
  const foreignNow = foreign?.now ?? 0;
  const pausing = player.withWrapper((wrapper) => {
    let calls = 0;
    return function (this: unknown, ...args: unknown[]): unknown {
      const pause = calls++ > 0 ? PAUSE : 0;
      for (const until = hostUptime() + pause / 1000; hostUptime() < until;);
      if (foreign) foreign.now += pause;
      return invoke(wrapper, this, args);
    };
  });
  const traceOf = (variant: Player): string => fingerprint(attempt(variant, 'wait=10 call@40 call@41'));
  const paused = traceOf(pausing);
  if (foreign) foreign.now = foreignNow;
  // Twice, in case the machine itself paused during one.
  if ([player, player].some((variant) => traceOf(variant) !== paused)) {
    throw escaped(
      player.name,
      player.isReloadable,
      player.isReloadable ? 'reads real time' : 'reads a clock that it captured at import',
    );
  }
}
