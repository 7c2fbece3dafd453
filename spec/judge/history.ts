import type { Condition } from '../schedule/conditions.js';
import { keepShapeOf } from '../shapes.js';
import type { Terms } from './terms.js';
import type { Invocation, Step, Trace } from './trace.js';

/** One wrapper's trace, indexed so that each rule is a single pass. */
export class History {
  readonly steps: readonly Step[];
  readonly runs: readonly Invocation[];
  /** Steps from this index on follow a final `cancel`, and are promised nothing. */
  readonly liveSteps: number;
  /** Invocations before this index all carry a call's arguments. */
  readonly identifiedRuns: number;
  /** Whether any step is a cancel or a flush. */
  readonly hasControls: boolean = false;
  /** Whether every run has the arguments and the receiver of one certain call. */
  readonly areRunsExact: boolean = true;
  private readonly stepByCall: number[];
  private readonly runByStep: number[];
  private readonly windowByStep: number[] = [];
  private readonly gapByRun: number[] = [];

  constructor(
    readonly trace: Trace,
    readonly terms: Terms,
    readonly conditions: readonly Condition[],
    /** What came of the same schedule without its condition, where a rule asks for that. */
    readonly twin?: Trace,
  ) {
    const { steps } = trace;
    let { invocations } = trace;
    this.steps = steps;
    // At their final size, since growing them costs more than most rules do.
    this.stepByCall = new Array(steps.length + 1);
    this.runByStep = new Array(steps.length);
    let liveSteps = steps.length;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index] as Step;
      this.runByStep[index] = -1;
      this.stepByCall[step.call] = index;
      if (step.kind === 'call') continue;
      this.hasControls = true;
      if (step.kind !== 'cancel') continue;
      if (step.ending || (terms.cancelIsFinal && !step.upcomingOnly)) liveSteps = Math.min(liveSteps, index);
      // What runs at an unmount or at the end of a stream is no business of the general rules.
      if (step.ending && step.ending !== 'abort') {
        invocations = invocations.slice(0, step.runsBefore);
        this.steps = [...steps.slice(0, index), { ...step, runsAfter: step.runsBefore }];
        break;
      }
    }
    this.runs = invocations;
    this.liveSteps = liveSteps;
    let identifiedRuns = invocations.length;
    for (let index = invocations.length - 1; index >= 0; index--) {
      const run = invocations[index] as Invocation;
      const origin = this.originOf(run);
      if (origin >= 0) this.runByStep[origin] = index;
      if (run.call === null) identifiedRuns = index;
      if (!run.argumentsIntact || !run.receiverIntact || run.isGuessed) this.areRunsExact = false;
    }
    this.identifiedRuns = identifiedRuns;
    if (terms.waits.length > 1) this.followWaitList();
    keepShapeOf(this);
  }

  under(condition: Condition): boolean {
    return this.conditions.length > 0 && this.conditions.includes(condition);
  }

  /** Whether the callback uses its wrapper or fails, so that it may not return in the usual way. */
  get isCallbackUnruly(): boolean {
    return this.under('reentrancy') || this.under('exceptions') || this.under('rejection');
  }

  step(index: number): Step {
    return this.steps[index] as Step;
  }

  run(index: number): Invocation {
    return this.runs[index] as Invocation;
  }

  /** Index of the step that made the call which `run` delivers; -1 if there is none. */
  originOf(run: Invocation): number {
    return run.call === null ? -1 : (this.stepByCall[run.call] ?? -1);
  }

  /** Index of the first invocation that delivers this step's call; -1 if there is none. */
  deliveryIndex(stepIndex: number): number {
    return this.runByStep[stepIndex] as number;
  }

  deliveryOf(stepIndex: number): Invocation | undefined {
    const index = this.deliveryIndex(stepIndex);
    return index < 0 ? undefined : this.runs[index];
  }

  /** Whether this step is a call that none of the first `runCount` invocations delivers. A step of -1 is none. */
  isUnserved(stepIndex: number, runCount: number): boolean {
    if (stepIndex < 0) return false;
    const served = this.deliveryIndex(stepIndex);
    return served < 0 || served >= runCount;
  }

  /** The latest invocation to begin before a step. */
  runBefore(step: Step): Invocation | undefined {
    return step.runsBefore === 0 ? undefined : this.runs[step.runsBefore - 1];
  }

  isFlushed(run: Invocation): boolean {
    return run.withinStep >= 0 && this.step(run.withinStep).kind === 'flush';
  }

  /** The longest that the window around a step can be. */
  windowAt(stepIndex: number): number {
    return this.windowByStep.length === 0 ? this.terms.wait : (this.windowByStep[stepIndex] as number);
  }

  /** The least time from an invocation to the next. */
  gapAfter(runIndex: number): number {
    return this.gapByRun.length === 0 ? this.terms.wait : (this.gapByRun[runIndex] as number);
  }

  /** Places steps and invocations on one scale, so that violations can be put in order. */
  momentOfStep(index: number): number {
    return index + (index < this.steps.length ? this.step(index).runsBefore : this.runs.length);
  }

  momentOfRun(index: number): number {
    return index + this.run(index).stepsBefore;
  }

  /**
   * Each invocation takes the next entry. Whether a window that opens without one (leading off) uses an
   * entry up, and which window follows a flush, is left open, so there any later entry is allowed.
   */
  private followWaitList(): void {
    const { waits, wait, leading } = this.terms;
    let taken = 0;
    let isExact = leading;
    const entry = (index: number): number => Math.max(0, Math.min(index, waits.length - 1));
    const takeUpTo = (runCount: number): void => {
      while (this.gapByRun.length < runCount) {
        const rest = waits.slice(entry(taken++));
        this.gapByRun.push(leading ? (rest[0] as number) : Math.min(...rest));
      }
    };
    for (const step of this.steps) {
      takeUpTo(step.runsBefore);
      if (step.kind === 'flush') isExact = false;
      if (step.kind === 'cancel') taken = 0;
      this.windowByStep.push(isExact ? (waits[entry(taken - 1)] as number) : wait);
    }
    takeUpTo(this.runs.length);
  }
}
