import { clearInterval, setInterval } from 'node:timers';
import type { FetchedTarget } from '../adapters/load/resolve-target.js';
import type { UnsavedTexts } from '../source/files/unsaved.js';
import { CannotJudgeError, describeError } from '../spec/errors.js';
import type { ResultCache } from './cache/result-cache.js';
import {
  HAS_STARTED,
  type JobArguments,
  type JobName,
  type JobResult,
  PLAYS,
  type Reply,
  type Request,
} from './protocol.js';
import { isAlive, keepSpare, type Thread, takeThread } from './thread.js';
import { type Halt, POLL_MS, watchdog } from './watchdog.js';

export type Activity =
  | { readonly kind: 'fetching'; readonly name: string }
  | { readonly kind: 'finding' }
  | { readonly kind: 'playing'; readonly schedules: number }
  | { readonly kind: 'judging'; readonly done: number; readonly total: number };

export type Progress = ((activity: Activity) => void) | undefined;

export interface Supervision {
  /** Seconds that one job may take. */
  readonly timeout: number;
  readonly cache?: ResultCache;
  readonly onProgress?: Progress;
  /** Set by an editor. Since it will ask again, workers are then kept for its next check. */
  readonly unsaved?: UnsavedTexts;
}

/** Code that the user did not name was stopped before it could do `action`. */
export class GuardError extends CannotJudgeError {
  constructor(readonly action: string) {
    super(`It was stopped when it tried to ${action}. To allow that, check it by name.`);
  }
}

/** Runs jobs, one at a time, in a worker that is stopped if the target hangs or eats memory. */
export class Supervisor {
  /** Whether the next jobs run code that the user did not name. See guard.ts. */
  isGuarded = false;
  private thread: Thread | undefined;
  /** Those of the latest job, which outlive its worker. */
  private shared: Int32Array = new Int32Array();

  constructor(private readonly supervision: Supervision) {}

  async run<Name extends JobName>(name: Name, ...args: JobArguments<Name>): Promise<JobResult<Name>> {
    const request = { name, args, isGuarded: this.isGuarded, unsaved: this.supervision.unsaved };
    const reply = this.supervision.cache?.find(request) ?? (await this.askAndKeep(request));
    if ('result' in reply) return reply.result as JobResult<Name>;
    if ('forbidden' in reply) throw new GuardError(reply.forbidden);
    if ('error' in reply) throw reply.isExpected ? new CannotJudgeError(reply.error) : new Error(reply.error);
    throw await this.explain(request, reply as Halt);
  }

  /** Ends its work. A worker that is still there was left fit for another job. */
  release(): void {
    if (this.thread && this.supervision.unsaved) keepSpare(this.thread, this.isGuarded);
    else this.close();
    this.thread = undefined;
  }

  close(): void {
    void this.thread?.worker.terminate();
    this.thread = undefined;
  }

  /** A halt may come of a busy machine, and a fault of our own of anything, so neither is kept. */
  private async askAndKeep(request: Request): Promise<Reply | Halt> {
    const { cache } = this.supervision;
    const outcome = await this.ask({ ...request, isCached: cache !== undefined });
    // The next job must not inherit what a target left.
    if (!('result' in outcome && outcome.isReusable)) this.close();
    if ('halted' in outcome) return outcome;
    const { reads, ...reply } = outcome;
    if (reads && !('error' in reply && !reply.isExpected)) cache?.keep(request, reply, reads);
    return reply;
  }

  /** The search is deterministic, so a second one that stops just short of the fatal schedule can name it. */
  private async explain(request: Request, { halted, blamesSchedule }: Halt): Promise<CannotJudgeError> {
    const subject = [request.args[0] as string | FetchedTarget]
      .flat()
      .map((target) => (typeof target === 'string' ? target : target.name))
      .join(' or ');
    const stopAt = Atomics.load(this.shared, PLAYS);
    if (!blamesSchedule) return new CannotJudgeError(`${subject} ${halted}`);
    if (!Atomics.load(this.shared, HAS_STARTED)) {
      return new CannotJudgeError(
        `Before any target was loaded, throttle-spec itself ${halted}\nInstall it again, and run it with Node 26 or later.`,
      );
    }
    if (stopAt === 0) return new CannotJudgeError(`${subject} ${halted}\nIt was still being imported.`);
    const reply = await this.ask({ ...request, stopAt });
    this.close();
    if (!('stopped' in reply)) return new CannotJudgeError(`${subject} ${halted}`);
    return new CannotJudgeError(`${reply.stopped.target} ${halted}\nSchedule: "${reply.stopped.schedule}"`);
  }

  private ask(request: Request): Promise<Reply | Halt> {
    if (!this.thread || !isAlive(this.thread)) this.thread = takeThread(request.isGuarded);
    const { worker, shared } = this.thread;
    this.shared = shared.fill(0);
    return new Promise((resolve) => {
      const settle = (outcome: Reply | Halt): void => {
        clearInterval(polling);
        worker.off('message', settle).off('error', onError).off('exit', onExit);
        if ('halted' in outcome) this.close();
        resolve(outcome);
      };
      const onError = (error: unknown): void =>
        settle({ halted: `brought its worker down: ${describeError(error)}.`, blamesSchedule: true });
      const onExit = (): void => settle({ halted: 'ended its worker.', blamesSchedule: true });
      const poll = watchdog(this.shared, this.supervision.timeout);
      const polling = setInterval(() => {
        this.supervision.onProgress?.({ kind: 'playing', schedules: Atomics.load(this.shared, PLAYS) });
        const halt = poll();
        if (halt) settle(halt);
      }, POLL_MS);
      worker.on('message', settle).on('error', onError).on('exit', onExit).postMessage(request);
    });
  }
}

export async function withSupervisor<T>(
  supervision: Supervision,
  work: (supervisor: Supervisor) => Promise<T>,
): Promise<T> {
  const supervisor = new Supervisor(supervision);
  try {
    return await work(supervisor);
  } finally {
    supervisor.release();
  }
}

/** Runs one job in a worker of its own. */
export function supervised<Name extends JobName>(
  supervision: Supervision,
  name: Name,
  ...args: JobArguments<Name>
): Promise<JobResult<Name>> {
  return withSupervisor(supervision, (supervisor) => supervisor.run(name, ...args));
}
