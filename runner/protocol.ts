import type { UnsavedTexts } from '../source/files/unsaved.js';
import { LIMITS } from '../spec/limits.js';
import type { Reads } from './cache/watch-reads.js';
import type { JOBS } from './jobs.js';

export type JobName = keyof typeof JOBS;
type Job<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type JobArguments<Name extends JobName> = Parameters<Job<Name>>;
export type JobResult<Name extends JobName> = Awaited<ReturnType<Job<Name>>>;

export interface Request {
  readonly name: JobName;
  readonly args: readonly unknown[];
  /** Do not play the schedule with this number, but reply with what it is. */
  readonly stopAt?: number;
  /** The user did not name the code, so it must not write files, start programs or use the network. */
  readonly isGuarded?: boolean;
  /** Reply with what the job read, too. */
  readonly isCached?: boolean;
  readonly unsaved?: UnsavedTexts;
}

export type Reply = { readonly reads?: Reads } & (
  | { readonly result: unknown; readonly isReusable: boolean }
  | { readonly stopped: { readonly target: string; readonly schedule: string } }
  | { readonly error: string; readonly isExpected: boolean }
  | { readonly forbidden: string }
);

/** Slots of the memory that worker and supervisor share. */
export const PLAYS = 0;
export const IS_RUNNING_TARGET = 1;
/** Asks the worker to measure its own heap before the next schedule. */
export const IS_WEIGHING_DUE = 2;
/** Set once the worker has loaded the job. Until then a failure is not the target's. */
export const HAS_STARTED = 3;
/** A module is being loaded, which may take until the timeout. */
export const IS_IMPORTING = 4;
/** The system's id of the worker's thread, by which its CPU time is read. */
export const THREAD_ID = 5;
export const SLOTS = 6;

export const MEMORY_LIMIT = LIMITS.memoryMegabytes * 2 ** 20;
export const OUT_OF_MEMORY = `used more than ${LIMITS.memoryMegabytes} MB of memory. Look for something that grows without end.`;
