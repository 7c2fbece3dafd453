import { LIMITS } from '../../spec/limits.js';
import { REVISION } from '../../spec/revision.js';
import { keepShapeOf } from '../../spec/shapes.js';

/** Each schedule starts on a multiple of this. The usual waits divide it, so `Date.now() % wait` starts at 0 each time. */
const ERA = 8_400_000;
/** A date in 2026. At epoch 0, real libraries take the first call for a second one. */
const FIRST_EPOCH = 211_000 * ERA;
/** After this many zero-delay timers in a chain, each takes 1 ms. Otherwise one that polls would stop time for good. */
const FREE_ZERO_TIMERS = 8;
const NOT_SET = -1;
const { timersPending: MOST_PENDING, timersFired: MOST_FIRED } = LIMITS;
const TOO_MANY_PENDING = `set more than ${MOST_PENDING} timers at once`;
const TOO_MANY_FIRED = `fired more than ${MOST_FIRED} timers`;

/** Anything in the clock's queue: a timer of a host, or the settling of a slow callback's promise. */
export abstract class Alarm {
  dueAt = NOT_SET;
  /** `module`: set while the module was loading, or by such a timer. */
  owner: 'wrapper' | 'module' | 'callback' = 'wrapper';
  zeroChain = 0;

  get isSet(): boolean {
    return this.dueAt !== NOT_SET;
  }

  /** False for a timer that lets Node exit. */
  hasRef(): boolean {
    return true;
  }

  abstract ring(): void;
}

/**
 * One clock, reused for every schedule and stepped one timer at a time. Times are milliseconds since the
 * schedule began: the date is kept apart, so that they stay small integers, which V8 does not box.
 */
class VirtualClock {
  now = 0;
  /** How many of the alarms that are set belong to a wrapper. */
  pending = 0;
  fired = 0;
  usedFrames = false;
  usedIdleTime = false;
  /** Whether the time was read, or a timer set. */
  wasUsed = false;
  usedUnref = false;
  /** The most by which the host moved a timer from the delay that was asked for. */
  timerSkew = 0;
  /** The first delay that no timer can hold. */
  badDelay: number | undefined;
  /** Why the target was stopped. Kept here as well as thrown, since the target may catch the throw. */
  fault: string | undefined;
  /** While it is a list, every alarm that a wrapper sets is added. */
  log: Alarm[] | undefined;
  /** Told when the target reads the time, sets an alarm, which is passed, or clears one. */
  onUse: ((kind: 'time' | 'timer', alarm?: Alarm) => void) | undefined;
  ringing: Alarm | undefined;
  /** The revision to play as. It is an earlier one against a recording of that. */
  revision = REVISION;
  /** The latest revision whose behaviour this play has used. */
  since = 1;
  /** How many of the target's milliseconds are one of the schedule's. */
  scale = 1;
  /** Told when `inBackground` begins and ends. */
  onImport: ((isImporting: boolean) => void) | undefined;
  private imports = 0;
  /** Latest first, so that the next to ring is popped. */
  private queue: Alarm[] = [];
  private startedAt = FIRST_EPOCH;
  private uptimeAtStart = ERA;
  private nextEra = 1;
  private isBackground = false;

  get wallTime(): number {
    this.wasUsed = true;
    this.onUse?.('time');
    return this.startedAt + this.now * this.scale;
  }

  get uptime(): number {
    this.wasUsed = true;
    this.onUse?.('time');
    return this.stamp;
  }

  /** The uptime, read without counting as the target's use of the clock. */
  get stamp(): number {
    return this.uptimeAtStart + this.now * this.scale;
  }

  /** Whether alarms are set, and none of them keeps a Node process alive. */
  get letsProcessExit(): boolean {
    return this.queue.length > 0 && !this.queue.some((alarm) => alarm.hasRef());
  }

  /** A fresh module always starts at the same date. A reused one never sees time run backwards. */
  reset(isFreshModule: boolean): void {
    const era = isFreshModule ? 0 : this.nextEra + Math.floor((this.now * this.scale) / ERA);
    if (!isFreshModule) this.nextEra = era + 1;
    for (const alarm of this.queue) alarm.dueAt = NOT_SET;
    // A new list is young, like its alarms, so V8 has no old-to-young pointers to record.
    this.queue = [];
    this.startedAt = FIRST_EPOCH + era * ERA;
    this.uptimeAtStart = (era + 1) * ERA;
    this.scale = 1;
    this.now = this.pending = this.fired = this.timerSkew = 0;
    this.usedFrames = this.usedIdleTime = this.wasUsed = this.usedUnref = false;
    this.revision = REVISION;
    this.since = 1;
    this.fault = this.badDelay = this.log = this.onUse = this.ringing = undefined;
  }

  /** For a module that was loaded outside `inBackground`: the timers that are set are its own. */
  disownAll(): void {
    for (const alarm of this.queue) alarm.owner = 'module';
    this.pending = 0;
  }

  /**
   * Ask this right where a host or form would do what it did not do before revision `since`. It is false against an
   * older recording. Otherwise it marks the trace, so that what is found in it does not fail an older baseline.
   */
  allows(since: number): boolean {
    if (since > this.revision) return false;
    this.since = Math.max(this.since, since);
    return true;
  }

  abort(fault: string): never {
    this.fault ??= fault;
    throw new Error(fault);
  }

  /** Runs `work`, which loads a module. Timers that it sets are the module's, and its time is no stall. */
  inBackground<T>(work: () => T): T {
    const { isBackground } = this;
    this.isBackground = true;
    if (this.imports++ === 0) this.onImport?.(true);
    try {
      return work();
    } finally {
      this.isBackground = isBackground;
      if (--this.imports === 0) this.onImport?.(false);
    }
  }

  set(alarm: Alarm, delay: number, owner: Alarm['owner'] = this.isBackground ? 'module' : 'wrapper'): void {
    const { queue } = this;
    if (queue.length >= MOST_PENDING) this.abort(TOO_MANY_PENDING);
    alarm.owner = owner;
    const span = this.scale === 1 || owner === 'callback' ? delay : Math.ceil(delay / this.scale);
    alarm.zeroChain = delay === 0 ? (this.ringing?.zeroChain ?? 0) + 1 : 0;
    alarm.dueAt = this.now + (alarm.zeroChain > FREE_ZERO_TIMERS ? 1 : span);
    if (queue.length === 0) queue.push(alarm);
    else this.insert(alarm);
    if (owner !== 'wrapper') return;
    this.pending++;
    this.wasUsed = true;
    this.log?.push(alarm);
    this.onUse?.('timer', alarm);
  }

  clear(alarm: Alarm): void {
    if (!alarm.isSet) return;
    const { queue } = this;
    for (let index = queue.lastIndexOf(alarm) + 1; index < queue.length; index++)
      queue[index - 1] = queue[index] as Alarm;
    queue.pop();
    this.forget(alarm);
    this.onUse?.('timer');
  }

  /** Time passes and no timer fires, as when the event loop is blocked. */
  pass(ms: number): void {
    if (ms > 0) this.now += ms;
  }

  shiftWallClock(ms: number): void {
    this.startedAt += ms * this.scale;
  }

  /** Takes the earliest alarm that is due by `time`, and moves to its time unless that has passed. */
  takeDue(time: number): Alarm | undefined {
    const { queue } = this;
    if (queue.length === 0 || (queue[queue.length - 1] as Alarm).dueAt > time) return undefined;
    const alarm = queue.pop() as Alarm;
    this.pass(alarm.dueAt - this.now);
    this.forget(alarm);
    return alarm;
  }

  ring(alarm: Alarm): void {
    if (++this.fired > MOST_FIRED) this.abort(TOO_MANY_FIRED);
    // Not while arguments are watched, since it may hold them.
    if (this.fired === 1 && !this.log) keepShapeOf(alarm);
    this.ringing = alarm;
    this.isBackground = alarm.owner === 'module';
    alarm.ring();
  }

  /** Ends the turn of the last alarm, which includes the microtasks that it left. */
  endTurn(): void {
    this.ringing = undefined;
    this.isBackground = false;
  }

  private insert(alarm: Alarm): void {
    const { queue } = this;
    let low = 0;
    let high = queue.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((queue[middle] as Alarm).dueAt > alarm.dueAt) low = middle + 1;
      else high = middle;
    }
    if (low === queue.length) queue.push(alarm);
    else queue.splice(low, 0, alarm);
  }

  private forget(alarm: Alarm): void {
    alarm.dueAt = NOT_SET;
    if (alarm.owner === 'wrapper') this.pending--;
  }
}

/** One for the process: a module that keeps `Date.now` or `setTimeout` at import uses it for many schedules. */
export const clock = new VirtualClock();
