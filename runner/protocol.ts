import { LIMITS } from '../spec/limits.js';
import type { JOBS } from './jobs.js';

export type JobName = keyof typeof JOBS;
export type JobArguments<Name extends JobName> = Parameters<(typeof JOBS)[Name]>;
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface Request {
  readonly name: JobName;
  readonly args: readonly unknown[];
  /** Do not play the schedule with this number, but reply with what it is. */
  readonly stopAt?: number;
}

export type Reply =
  | { readonly result: unknown }
  | { readonly stopped: { readonly target: string; readonly schedule: string } }
  | { readonly error: string; readonly isExpected: boolean };

/** Slots of the memory that worker and supervisor share. */
export const PLAYS = 0;
export const IS_RUNNING_TARGET = 1;
/** Asks the worker to measure its own heap before the next schedule. */
export const IS_WEIGHING_DUE = 2;
export const SLOTS = 3;

export const MEMORY_LIMIT = LIMITS.memoryMegabytes * 2 ** 20;
export const OUT_OF_MEMORY = `used more than ${LIMITS.memoryMegabytes} MB of memory. Look for something that grows without end.`;
