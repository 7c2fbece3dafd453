import type { Kind } from '../../../spec/contract.js';
import { FRAME } from '../../../spec/judge/terms.js';
import { STANDARD_WAIT } from '../../../spec/schedule/schedule.js';
import { clock } from '../../hosts/clock.js';
import type { Player } from '../../play/player.js';
import { sampleWrapper } from '../contract/find-features.js';
import { attempt, differ, fails, runTimes } from '../probes.js';

/** How a helper that takes no wait is timed. */
export interface OwnTiming {
  readonly fixedWait: number;
  readonly kind?: Kind;
  readonly countsTurns?: boolean;
}

const SHORTEST = 5;
const LONGEST = 100_000;
const START = 1_000_000;

function onFrames(player: Player): OwnTiming | undefined {
  const times = runTimes(player, 'wait=100 call@161 call@162');
  if (!clock.usedFrames || times.length === 0) return undefined;
  if (times[0] === 161)
    return times.length === 1 || times[1] === 176 ? { fixedWait: FRAME, kind: 'throttle' } : undefined;
  // One that runs both calls in the frame limits nothing, as when it cancels the frame with `clearTimeout`. The rules say so.
  return times.every((at) => at === 176) ? { fixedWait: FRAME, kind: 'frame-aligned' } : undefined;
}

function oneAtATime(player: Player): OwnTiming | undefined {
  const calls = (takes: string): number[] =>
    runTimes(player, `wait=100 callback=async call@1000${takes} call@1001 call@9000`);
  const isGate = `${calls('')}` === '1000,1001,9000' && !calls(':takes=300').includes(1001);
  return isGate ? { fixedWait: STANDARD_WAIT, kind: 'single-flight' } : undefined;
}

/** It puts each run off to a microtask, and uses no time at all. */
function onMicrotasks(player: Player): OwnTiming | undefined {
  const { invocations, steps } = attempt(player, 'wait=100 call@1000 call@1000');
  const isDeferred =
    invocations.length > 0 && invocations.every(({ at, withinStep }) => at === 1000 && withinStep < 0);
  if (!isDeferred || clock.wasUsed) return undefined;
  // A queue of promises defers its runs too, but holds them back while the callback works.
  const many = (takes: string): string => `wait=100 callback=async call@1000${takes}:times=40:every=1`;
  if (differ(player, many(''), many(':takes=300'))) return undefined;
  // One that merges nothing is taken for a broken one, unless it is async code that merely awaits something.
  const isMeant =
    invocations.length === 1 ||
    (steps[0]?.promise === undefined && !sampleWrapper(player).methods.includes('end'));
  return isMeant ? { fixedWait: 1, countsTurns: true } : undefined;
}

function builtIn(player: Player): OwnTiming | undefined {
  const timesFor = (gap: number): number[] =>
    runTimes(player, `wait=${LONGEST / 10} call@${START} call@${START + gap}`).map((at) => at - START);
  let wait = timesFor(0).at(-1);
  if (wait === undefined || wait < 0 || clock.usedFrames) return undefined;
  // Each zero timer takes 1 ms on Node, so a chain of them would pass for a wait.
  if (wait > 1 && clock.timerSkew > 0 && clock.fired >= wait) return undefined;
  if (wait <= 1) {
    let [shut, open] = [0, LONGEST];
    while (open - shut > 1) {
      const gap = Math.floor((shut + open) / 2);
      if (timesFor(gap).length > 1) open = gap;
      else shut = gap;
    }
    wait = open;
  }
  // A timer or a comparison may be 1 ms late.
  return wait >= SHORTEST && wait < LONGEST ? { fixedWait: wait % 10 === 1 ? wait - 1 : wait } : undefined;
}

/** `mayBeBuiltIn` is false where the helper declares a wait. One that ignores it is broken, and is judged with that wait. */
export function findOwnTiming(player: Player, mayBeBuiltIn: boolean): OwnTiming | undefined {
  const trace = attempt(player, 'wait=100 call@1000 call@1010');
  if (fails(trace) || trace.invocations.some(({ at }) => at < 1000)) return undefined;
  return (
    onFrames(player) ??
    oneAtATime(player) ??
    (mayBeBuiltIn ? (onMicrotasks(player) ?? builtIn(player)) : undefined)
  );
}
