import type { Invocation, Returned, Settlement, Step } from '../../spec/judge/trace.js';
import type { ScheduleEvent } from '../../spec/schedule/schedule.js';
import { keepShapeOf } from '../../spec/shapes.js';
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
for (const Outcome of [Result, Failure]) keepShapeOf(new Outcome({} as Invocation));

class Completion extends Alarm {
  constructor(readonly ring: () => void) {
    super();
  }
}

const EMPTY = { undefined, null: null };

/** The part of an event that scripts the callback's result. */
type Script = Pick<ScheduleEvent, 'falsy' | 'result' | 'takes'>;

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === 'object' && typeof (value as Partial<PromiseLike<unknown>> | null)?.then === 'function';

/** Makes the callback's results for one schedule, and knows them again when a wrapper hands them back. */
export class Results {
  /** Runs whose result is no object, and so cannot name its run. */
  private readonly falsyRuns: { readonly run: Invocation; readonly value: unknown }[] = [];
  private latestRun: Invocation | undefined;
  /** Where runs are put down to calls only at the end, each result is classified again then. */
  private readonly readings: (() => void)[] | undefined;

  constructor(mayCallsChange: boolean) {
    this.readings = mayCallsChange ? [] : undefined;
  }

  outcomeOf(run: Invocation, script?: Script): unknown {
    this.latestRun = run;
    if (!script?.falsy && !script?.result) return run.failure ? new Failure(run) : new Result(run);
    const value = script.result ? EMPTY[script.result] : 0;
    this.falsyRuns.push({ run, value });
    return value;
  }

  promiseOf(run: Invocation, script?: Script): Promise<unknown> {
    const value = this.outcomeOf(run, script);
    return new Promise((resolve, reject) => {
      const settle = (): void => {
        run.settledAt = clock.now;
        (run.failure ? reject : resolve)(value);
      };
      if (script?.takes) clock.set(new Completion(settle), script.takes, 'callback');
      else settle();
    });
  }

  isPlannedFailure(error: unknown): boolean {
    return error instanceof Failure || this.falsyRuns.some(({ value }) => value === error);
  }

  /** Notes what a step returned, and if that is a promise, what becomes of it. */
  watch(step: Step, value: unknown): void {
    if (value === undefined && this.falsyRuns.length === 0) return;
    if (value instanceof Result) {
      step.returned = value.run.call ?? step.call;
      this.readings?.push(this.rereading(step, value));
    } else if (isThenable(value)) this.watchPromise(step, value);
    else step.returned = this.classify(value, step);
  }

  private rereading(step: Step, result: Result): () => void {
    return () => {
      step.returned = this.classify(result, step);
    };
  }

  private watchPromise(step: Step, value: PromiseLike<unknown>): void {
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
    const isMarked = value instanceof Result || value instanceof Failure;
    return isMarked ? (value.run.call ?? step.call) : this.classifyFalsy(value, step);
  }

  private classifyFalsy(value: unknown, step: Step): Returned {
    const runs = this.falsyRuns.filter((each) => each.value === value).map(({ run }) => run);
    const run = (step.promise && runs.find(({ call }) => call === step.call)) || runs.at(-1);
    // A wrapper that returns nothing from a call that does not run is not returning an old `undefined`.
    const isStale = value === undefined && !step.promise && run !== this.latestRun;
    return (isStale ? undefined : run?.call) ?? (value === undefined ? 'nothing' : 'other');
  }
}
