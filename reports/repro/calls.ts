import type { Invocation } from '../../spec/judge/trace.js';
import { isCall, type ScheduleEvent } from '../../spec/schedule/schedule.js';
import { FIRST_VALUE } from './forms/driver.js';
import { needsPlayer, type TestPlan } from './test-plan.js';

/** Call 3 is written `wrapper(3)`, so the callback knows each run's call by its argument. */
export class WrittenCalls {
  readonly events: readonly ScheduleEvent[];
  /** The argument does not tell which call a run delivers. */
  readonly isAmbiguous: boolean;

  constructor(private readonly plan: TestPlan) {
    this.events = plan.schedule.events.filter(isCall);
    this.isAmbiguous =
      plan.facts.losesNumbers ||
      this.events.some(({ args, value }) => value !== undefined || (args !== undefined && args !== 'one'));
  }

  argumentsOf(call: number): string[] {
    const { args: form, value } = this.events[call - 1] ?? {};
    if (value === 'earlier') return call > 2 ? this.argumentsOf(call - 2) : [`${call}`];
    if (value !== undefined)
      return [{ first: FIRST_VALUE, null: 'null', undefined: 'undefined', function: 'noop' }[value]];
    if (form === 'same' && call > 1) return this.argumentsOf(call - 1);
    const lists: Partial<Record<string, string[]>> = {
      one: [`${call}`],
      same: [`${call}`],
      none: [],
      undefined: ['undefined'],
      falsy: ['0', "''", 'false', 'null'],
    };
    if (form !== undefined) return lists[form] ?? needsPlayer(`a call has args=${form}`);
    // Falsy values in the middle and at the end show code that filters or trims.
    return this.plan.finding.claim.kind === 'arguments'
      ? [`${call}`, "'text'", 'undefined', '0']
      : [`${call}`];
  }

  /** The first argument with which the callback gets this call. */
  valueOf(call: number): string {
    return this.argumentsOf(call)[0] ?? 'undefined';
  }

  timeOf(call: number): number {
    return this.plan.facts.trace.steps.find((step) => step.call === call)?.at ?? 0;
  }

  /** What the callback returns for it. */
  resultOf(call: number): string {
    const { falsy, result } = this.events[call - 1] ?? {};
    if (falsy || result) return result ?? '0';
    return this.plan.facts.losesNumbers
      ? needsPlayer('results cannot be told apart')
      : `'result ${this.valueOf(call).replaceAll("'", '')}'`;
  }

  /** Inside the callback: the condition under which this run is the first for the call. */
  isFirstRun(call: number): string {
    const { invocations } = this.plan.facts.trace;
    const isOwn = (run: Invocation): boolean => run.call === call;
    if (this.isAmbiguous || invocations.some((run) => run.call === null))
      return `runs.length === ${Math.max(0, invocations.findIndex(isOwn)) + 1}`;
    return invocations.filter(isOwn).length > 1
      ? `runs.filter((run) => run.call === ${call}).length === 1 && call === ${call}`
      : `call === ${call}`;
  }
}
