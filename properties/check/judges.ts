import type { Subject } from '../../adapters/play/subject.js';
import { modeFor } from '../../spec/contract.js';
import { Judge } from '../../spec/judge/judge.js';
import { termsOf } from '../../spec/judge/terms.js';
import type { Trace } from '../../spec/judge/trace.js';
import type { Rule, RuleViolation } from '../../spec/rules/rule.js';
import { type Condition, conditionsOf, without } from '../../spec/schedule/conditions.js';
import { eventAt, type Schedule, type Settings } from '../../spec/schedule/schedule.js';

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
  /** The rules that were put to the test and kept at least once. */
  readonly held = new Set<Rule>();
  private readonly bySettings = new WeakMap<Settings, Map<readonly Condition[], Judge>>();

  constructor(readonly subject: Subject) {}

  /** `play` is for the twin that some conditions are compared with, and `spelt` for a caller who has the conditions already. */
  judge(
    schedule: Schedule,
    trace = this.subject.play(schedule),
    play = (twin: Schedule): Trace => this.subject.play(twin),
    spelt = conditionsOf(schedule),
  ): readonly RuleViolation[] {
    // Timers that overflow fire at once, so steps and runs share an instant though no callback is in flight.
    const isInFlight =
      this.subject.contract.isAsync === true &&
      // A queue is made for calls that come while a job runs.
      this.subject.contract.modes[0].kind !== 'queue' &&
      !Number.isFinite(trace.badDelay) &&
      actsBeforeRunSettles(trace);
    const judge = this.judgeFor(schedule.settings, isInFlight && spelt.length === 0 ? IN_FLIGHT : spelt);
    if (judge.terms.isOpaque) return this.needingOwnOptions(schedule, judge, trace, play);
    if (trace.crash && trace.refusal === undefined)
      return judge.judgeCrash(trace.crash, spelt.length === 0 && schedule.events.some(({ args }) => args));
    // What one wrapper does while its callback runs says nothing about a second wrapper.
    if (isInFlight && spelt.length === 1 && spelt[0] === 'isolation') return [];
    const { scope } = judge;
    return judge.judge(trace, scope?.needsTwin ? play(without(schedule, scope.condition)) : undefined);
  }

  /**
   * What the schedule also breaks without its own options is not their doing. What they do to a lone call is what they are
   * for, as when `accumulate` passes a list of calls, and so may be a throw.
   */
  private needingOwnOptions(
    { settings, events }: Schedule,
    judge: Judge,
    trace: Trace,
    play: (twin: Schedule) => Trace,
  ): readonly RuleViolation[] {
    const violations = trace.crash ? [] : judge.judge(trace);
    if (violations.length === 0) return violations;
    const { own = {}, ...standard } = settings;
    const twin = { settings: standard, events };
    const isStandardlyNamed = this.subject.contract.ownOptions?.some(
      ({ name, standsFor }) => standsFor && name in own,
    );
    const ofLoneCall = isStandardlyNamed ? [] : judge.judge(play({ settings, events: [eventAt('call', 0)] }));
    const excused = [...this.judge(twin, play(twin), play), ...ofLoneCall].flatMap(
      ({ broken, consequences = [] }) => [broken, ...consequences],
    );
    return violations.filter(({ broken }) => !excused.includes(broken));
  }

  judgeFor(settings: Settings, conditions: readonly Condition[]): Judge {
    let judges = this.bySettings.get(settings);
    if (!judges) {
      judges = new Map();
      this.bySettings.set(settings, judges);
    }
    let judge = judges.get(conditions);
    if (!judge) {
      const { contract } = this.subject;
      const terms = termsOf(contract, modeFor(contract, settings) ?? contract.modes[0], settings);
      judge = new Judge(
        terms,
        conditions,
        this.held,
        settings.other && this.judgeFor(settings.other, conditions),
      );
      judges.set(conditions, judge);
    }
    return judge;
  }
}
