import type { Invocation, Returned, Settlement, Step } from '../../spec/judge/trace.js';
import { Alarm, clock } from '../hosts/clock.js';

/** What the callback returns. */
class Result {
  constructor(readonly run: Invocation) {}
}

/** What the callback throws or rejects with. It has no stack: capturing one each time would dominate the search. */
class Failure {
  readonly message = 'The callback failed, as the schedule asked';

  constructor(readonly run: Invocation) {}
}
Object.setPrototypeOf(Failure.prototype, Error.prototype);

class Completion extends Alarm {
  constructor(readonly ring: () => void) {
    super();
  }
}

const FALSY = 0;

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === 'object' && typeof (value as Partial<PromiseLike<unknown>> | null)?.then === 'function';

/** Makes the callback's results for one schedule, and knows them again when a wrapper hands them back. */
export class Results {
  private readonly falsyRuns: Invocation[] = [];
  /** Where runs are put down to calls only at the end, each result is classified again then. */
  private readonly readings: (() => void)[] | undefined;

  constructor(mayCallsChange: boolean) {
    this.readings = mayCallsChange ? [] : undefined;
  }

  outcomeOf(run: Invocation, isFalsy: boolean): unknown {
    if (isFalsy) this.falsyRuns.push(run);
    if (isFalsy) return FALSY;
    return run.failure ? new Failure(run) : new Result(run);
  }

  promiseOf(run: Invocation, isFalsy: boolean, takes: number): Promise<unknown> {
    const value = this.outcomeOf(run, isFalsy);
    return new Promise((resolve, reject) => {
      const settle = (): void => {
        run.settledAt = clock.now;
        (run.failure ? reject : resolve)(value);
      };
      if (takes > 0) clock.set(new Completion(settle), takes, 'callback');
      else settle();
    });
  }

  isPlannedFailure(error: unknown): boolean {
    return error instanceof Failure || (error === FALSY && this.falsyRuns.length > 0);
  }

  /** Notes what a step returned, and if that is a promise, what becomes of it. */
  watch(step: Step, value: unknown): void {
    if (!isThenable(value)) {
      step.returned = this.classify(value, step);
      this.readings?.push(() => {
        if (value instanceof Result) step.returned = this.classify(value, step);
      });
      return;
    }
    const settlement: Settlement = { state: 'pending', at: 0, value: 'nothing' };
    const settle =
      (state: Settlement['state']) =>
      (outcome: unknown): void => {
        const read = (): void => {
          settlement.value = this.classify(outcome, step);
        };
        settlement.state = state;
        settlement.at = clock.now;
        read();
        this.readings?.push(read);
      };
    step.returned = 'promise';
    step.promise = settlement;
    value.then(settle('resolved'), settle('rejected'));
  }

  reread(): void {
    for (const read of this.readings ?? []) read();
  }

  private classify(value: unknown, step: Step): Returned {
    if (value === undefined) return 'nothing';
    if (value instanceof Result || value instanceof Failure) return value.run.call ?? step.call;
    if (value !== FALSY) return 'other';
    const own = this.falsyRuns.find(({ call }) => call === step.call);
    return ((step.promise && own) || this.falsyRuns.at(-1))?.call ?? 'other';
  }
}
