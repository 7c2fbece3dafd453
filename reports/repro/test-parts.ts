import type { Claim } from '../../spec/rules/rule.js';
import { eventData } from '../../spec/schedule/format.js';
import { laneName } from '../../spec/schedule/schedule.js';
import { WrittenCalls } from './calls.js';
import type { Driver } from './forms/driver.js';
import { Wrappers } from './forms/index.js';
import { helperImport, memberSource } from './helper-import.js';
import { needsPlayer, type TestPlan } from './test-plan.js';
import { Time } from './time.js';

/** The settings and event fields that a plain test can have. A schedule with any other gets the player. */
const KNOWN = new Set(
  `wait leading trailing debounceMode maxWait limit own unset other sharedOptions callback strictMode callsOnMount
  kind at on arrival reaction slow upcomingOnly shift args falsy takes rejects newWait value result`.split(
    /\s+/,
  ),
);

/** What the parts of one plain test share: its wrappers, its clock, and how it spells a call. */
export class TestParts {
  readonly calls: WrittenCalls;
  readonly time: Time;
  readonly helper: ReturnType<typeof helperImport>;
  readonly wrappers: Wrappers;
  readonly lanes: number;
  readonly mayThrow: boolean;
  /** The test handles each promise that a call returns, and notes how it settles. */
  readonly watchesPromises: boolean;

  constructor(readonly plan: TestPlan) {
    const { events, settings } = plan.schedule;
    const { steps } = plan.facts.trace;
    const words = [settings, ...events.map(eventData)]
      .flatMap(Object.entries)
      .filter(([, value]) => value !== undefined);
    for (const [word] of words) if (!KNOWN.has(word)) needsPlayer(`the schedule has ${word}`);
    if (events.some(({ kind }) => kind === 'pause')) needsPlayer('the schedule has pause');
    if (plan.finding.claim.kind === 'collected') needsPlayer('it measures what is kept in memory');
    if (!plan.facts.calledWith && this.claim !== 'arguments') needsPlayer('its argument must be an event');
    this.lanes =
      Math.max(settings.other || settings.sharedOptions ? 1 : 0, ...events.map(({ lane }) => lane)) + 1;
    if (this.lanes > 3) needsPlayer('it has many wrappers');
    this.mayThrow = events.some(({ reaction }) => reaction === 'throws');
    const mayReject =
      this.mayFail ||
      events.some(({ kind }) => kind !== 'call') ||
      steps.some(({ promise }) => promise?.state === 'rejected');
    this.watchesPromises =
      /settles|promises/.test(this.claim) || (mayReject && steps.some(({ promise }) => promise));
    this.calls = new WrittenCalls(plan);
    this.time = new Time(plan);
    this.helper = helperImport(plan);
    this.wrappers = new Wrappers(plan, this.helper.callee, this.lanes, (lane) => this.callbackName(lane));
  }

  get claim(): Claim['kind'] {
    return this.plan.finding.claim.kind;
  }

  get mayFail(): boolean {
    return this.mayThrow || this.plan.schedule.events.some(({ rejects }) => rejects);
  }

  get sharedReceiver(): string | undefined {
    const { hasOneReceiver } = this.plan.reproduction.recipe.playSettings;
    return this.wrappers.drivers[0]?.receiver ?? (hasOneReceiver ? 'owners[0]' : undefined);
  }

  callbackName(lane: number): string {
    return this.lanes === 1 ? 'callback' : `callback${laneName(lane).toUpperCase()}`;
  }

  get isCallbackAsync(): boolean {
    const { schedule, reproduction } = this.plan;
    return (
      schedule.settings.callback === 'async' ||
      reproduction.recipe.playSettings.needsAsyncCallback === true ||
      schedule.events.some(({ takes, rejects }) => takes > 0 || rejects)
    );
  }

  call(driver: Driver, call: number | 'call', lane: number): string {
    const { facts, reproduction } = this.plan;
    const ownReceiver =
      this.claim === 'this' || facts.calledWith === 'receiver' ? `{ owns: ${call} }` : undefined;
    const receiver = reproduction.recipe.playSettings.hasOneReceiver ? `owners[${lane}]` : ownReceiver;
    const source = driver.call(call === 'call' ? [call] : this.calls.argumentsOf(call), receiver);
    return this.watchesPromises ? `observe(${call}, ${source})` : source;
  }

  control({ made, key }: Driver, name: 'cancel' | 'flush', args = ''): string {
    const source = `${memberSource(made, this.plan.reproduction.recipe.convention?.members[name] ?? name)}(${key ?? args})`;
    const isPromised = this.plan.facts.trace.steps.some(({ kind, promise }) => kind === name && promise);
    return isPromised && this.watchesPromises ? `observe('${name}', ${source})` : source;
  }
}
