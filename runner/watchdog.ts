import { LIMITS } from '../spec/limits.js';
import { cpuMs } from './cpu-time.js';
import {
  IS_IMPORTING,
  IS_RUNNING_TARGET,
  IS_WEIGHING_DUE,
  MEMORY_LIMIT,
  OUT_OF_MEMORY,
  PLAYS,
  THREAD_ID,
} from './protocol.js';

/** Why a worker had to be stopped. */
export interface Halt {
  /** A predicate of the target, such as "ended its worker." */
  readonly halted: string;
  /** False if the schedule that was being played has nothing to do with it. */
  readonly blamesSchedule: boolean;
}

export const POLL_MS = 25;

const LOOP_ADVICE = 'Look for an endless loop, or a loop that waits for the clock.';

/**
 * Watches one job through the memory that it shares with its worker. Call the result every `POLL_MS`.
 * Real time is counted in polls and not read from a clock, so that a suspended machine runs into no limit.
 */
export function watchdog(shared: Int32Array, timeout: number): () => Halt | undefined {
  const stallMs = 1000 * Math.min(LIMITS.stallSeconds, timeout / 2);
  const read = (slot: number): number => Atomics.load(shared, slot);
  let elapsedMs = 0;
  let plays = 0;
  // Of the schedule that is being played. Other threads share the process, so only its growth in memory counts.
  let startedAtMs = 0;
  let memoryAtStart = process.memoryUsage.rss();
  let busyMs = 0;
  let lastCpuMs: number | undefined;

  function timedOut(): Halt {
    if (read(IS_IMPORTING)) {
      return {
        halted: `was not done after ${timeout} s. It was still being imported.\nRaise --timeout, or look for an endless loop in what runs at import.`,
        blamesSchedule: false,
      };
    }
    if (elapsedMs - startedAtMs >= stallMs && read(IS_RUNNING_TARGET))
      return {
        halted: `did not return within ${timeout} s. ${LOOP_ADVICE} On a busy machine, raise --timeout.`,
        blamesSchedule: true,
      };
    return {
      halted: `was not done after ${timeout} s and ${plays} schedules. Raise --timeout, or lower --runs.`,
      blamesSchedule: false,
    };
  }

  return () => {
    elapsedMs += POLL_MS;
    const memory = process.memoryUsage.rss();
    const hasMovedOn = read(PLAYS) !== plays || !read(IS_RUNNING_TARGET);
    plays = read(PLAYS);
    if (hasMovedOn) memoryAtStart = memory;
    if (hasMovedOn || read(IS_IMPORTING)) {
      [startedAtMs, busyMs, lastCpuMs] = [elapsedMs, 0, undefined];
    } else {
      const used = cpuMs(read(THREAD_ID));
      busyMs += used - (lastCpuMs ?? used);
      lastCpuMs = used;
    }
    Atomics.store(shared, IS_WEIGHING_DUE, 1);
    // No thread uses more CPU time than has passed. That bounds the figure where it is the whole process's.
    if (Math.min(busyMs, elapsedMs - startedAtMs) >= stallMs)
      return {
        halted: `did not return within ${stallMs / 1000} s of CPU time. ${LOOP_ADVICE}`,
        blamesSchedule: true,
      };
    if (memory - memoryAtStart > MEMORY_LIMIT) return { halted: OUT_OF_MEMORY, blamesSchedule: true };
    return elapsedMs >= timeout * 1000 ? timedOut() : undefined;
  };
}
