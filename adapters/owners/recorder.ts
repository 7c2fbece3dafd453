import { describeError } from '../../spec/errors.js';
import type { Call, Entry, Happening, Run } from '../../spec/uses/owner-trace.js';
import { type Alarm, clock } from '../hosts/clock.js';
import { drainMicrotasks } from '../hosts/microtasks.js';

/** What a timer or a request carries from the code that set it off to the code that it later calls. */
export interface Cause {
  readonly within: readonly Run[];
  /** The call of a wrapper during which it was set. */
  readonly call?: Call;
  /** The instance of the owner whose code it was. */
  readonly instance?: number;
}

type Fields<Each> = Each extends Entry ? Omit<Each, keyof Happening> : never;

export const NO_CAUSE: Cause = { within: [] };
/** A use that sets itself off for ever would otherwise make each entry longer than the last. */
const LONGEST_CHAIN = 12;

/** Writes the trace of one play, and knows which runs each entry follows from. */
export class Recorder {
  readonly entries: Entry[] = [];
  step = -1;
  caller: Happening['caller'] = 'other';
  cause: Cause = NO_CAUSE;
  /** The runs that returned into a handler in this turn. */
  private endedRuns: Run[] = [];
  private readonly causes = new WeakMap<Alarm, Cause>();
  private callInProgress: Call | undefined;

  constructor(instanceNow: () => number) {
    clock.onUse = (_, alarm) => {
      if (!alarm) return;
      this.causes.set(alarm, { ...this.cause, instance: instanceNow() });
      if (this.callInProgress) this.callInProgress.delay ??= alarm.dueAt - clock.now;
    };
  }

  add<Added extends Fields<Entry>>(fields: Added): Extract<Entry, Pick<Added, 'kind'>> & Added {
    const { step, caller, cause } = this;
    const entry = { at: clock.now, step, caller, within: cause.within, ...fields };
    this.entries.push(entry as Entry);
    return entry as never;
  }

  readonly noteError = (error: unknown): void =>
    void this.add({ kind: 'error', message: describeError(error) });

  attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.noteError(error);
    }
  }

  /** Calls the owner's code from outside, and lets the framework and all promises finish, before and after `react`. */
  turn(caller: Happening['caller'], cause: Cause, work: () => void, react: () => void): void {
    Object.assign(this, { caller, cause, endedRuns: [] });
    this.attempt(work);
    this.caller = 'other';
    for (const run of this.endedRuns) this.enter(run);
    drainMicrotasks();
    this.attempt(() => this.inEffect(react));
    drainMicrotasks();
    this.cause = NO_CAUSE;
  }

  inEffect<T>(work: () => T): T {
    const { caller } = this;
    this.caller = 'effect';
    try {
      return work();
    } finally {
      this.caller = caller;
    }
  }

  isOfUse(alarm: Alarm): boolean {
    return this.causeOf(alarm).call !== undefined;
  }

  causeOf(alarm: Alarm): Cause {
    return this.causes.get(alarm) ?? NO_CAUSE;
  }

  /** All else in this turn follows from the run. */
  enter(run: Run): void {
    const { within, call } = this.cause;
    if (!within.includes(run)) this.cause = { call, within: [...within, run].slice(-LONGEST_CHAIN) };
  }

  /** What a handler does after a leading run has returned is not part of that run. */
  inRun<T>(run: Run, work: () => T): T {
    const { cause, callInProgress } = this;
    this.enter(run);
    this.callInProgress = undefined;
    try {
      return work();
    } finally {
      this.callInProgress = callInProgress;
      this.endedRuns.push(run);
      if (this.caller === 'handler') this.cause = cause;
    }
  }

  inCall<T>(call: Call, work: () => T): T {
    const { cause, callInProgress } = this;
    this.cause = { within: cause.within, call };
    this.callInProgress = call;
    try {
      return work();
    } finally {
      this.callInProgress = callInProgress;
      this.cause = { within: this.cause.within, call: cause.call };
    }
  }
}
