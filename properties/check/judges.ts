import type { Subject } from '../../adapters/play/subject.js';
import { type Mode, modeFor } from '../../spec/contract.js';
import { crashOnArguments } from '../../spec/judge/crashes.js';
import { Coverage, Judge } from '../../spec/judge/judge.js';
import { termsOf } from '../../spec/judge/terms.js';
import type { Trace } from '../../spec/judge/trace.js';
import type { RuleViolation } from '../../spec/rules/rule.js';
import { type Condition, conditionsOf, without } from '../../spec/schedule/conditions.js';
import type { Schedule, Settings } from '../../spec/schedule/schedule.js';

const IN_FLIGHT: readonly Condition[] = ['in-flight'];

/** To code that awaits its callback, even one that returns at once is running until the next microtask. */
function actsBeforeRunSettles({ steps }: Trace): boolean {
  return steps.some(
    (step, index) =>
      index > 0 && steps[index - 1]?.at === step.at && step.runsBefore > (steps[index - 1]?.runsBefore ?? 0),
  );
}

/** The judges of one subject: one for each option set and conditions. */
export class Judges {
  readonly coverage = new Coverage();
  private readonly bySettings = new WeakMap<Settings, Map<readonly Condition[], Judge>>();

  constructor(private readonly subject: Subject) {}

  modeOf(settings: Settings): Mode {
    const { contract } = this.subject;
    return modeFor(contract, settings) ?? contract.modes[0];
  }

  /** `play` is for the twin that some conditions are compared with. */
  judge(
    schedule: Schedule,
    trace: Trace,
    play = (twin: Schedule): Trace => this.subject.play(twin),
  ): readonly RuleViolation[] {
    if (trace.refusal !== undefined) return [];
    const spelt = conditionsOf(schedule);
    if (trace.crash && spelt.length === 0 && schedule.events.some(({ args }) => args))
      return [crashOnArguments(trace.crash)];
    // A delay that overflows is the cause of all that follows, whatever was still running.
    const isInFlight =
      this.subject.contract.isAsync === true &&
      !Number.isFinite(trace.badDelay) &&
      actsBeforeRunSettles(trace);
    // What one wrapper does while its callback runs says nothing about a second wrapper.
    if (isInFlight && spelt.length === 1 && spelt[0] === 'isolation') return [];
    const judge = this.judgeFor(schedule.settings, isInFlight && spelt.length === 0 ? IN_FLIGHT : spelt);
    const { answer } = judge;
    return judge.judge(trace, answer?.needsTwin ? play(without(schedule, answer.condition)) : undefined);
  }

  private judgeFor(settings: Settings, conditions: readonly Condition[]): Judge {
    let judges = this.bySettings.get(settings);
    if (!judges) {
      judges = new Map();
      this.bySettings.set(settings, judges);
    }
    let judge = judges.get(conditions);
    if (!judge) {
      const terms = termsOf(this.subject.contract, this.modeOf(settings), settings);
      judge = new Judge(
        terms,
        conditions,
        this.coverage,
        settings.other && this.judgeFor(settings.other, conditions),
      );
      judges.set(conditions, judge);
    }
    return judge;
  }
}
