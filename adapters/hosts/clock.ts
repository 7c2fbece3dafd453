import FakeTimers from '@sinonjs/fake-timers';
import { LIMITS } from '../../spec/limits.js';

/** A multiple of every wait that the search uses, so that code which aligns to the clock sees no change. */
const ERA = 8_400_000;
/** A date in 2026. At epoch 0, real libraries take the first call for a second one. */
const FIRST_EPOCH = 211_000 * ERA;
/** Zero timers that set each other start to take 1 ms, as on real hosts, or polling would freeze time. */
const FREE_ZERO_TIMERS = 8;

export interface Alarm {
  /** fake-timers' id while the alarm is set, else 0. */
  id: number;
  /** Set while the module was loading, or by such a timer, so no wrapper's. */
  isBackground: boolean;
  zeroChain: number;
  ring(): void;
}

const ignore = (): undefined => undefined;

// A host with numeric timer ids: the handles that targets see are made in timers.ts.
const host = { Date, setTimeout: () => 0, clearTimeout: ignore };

/**
 * One fake-timers clock, reused for every schedule and stepped one timer at a time. Times are milliseconds
 * since the schedule began: the date is kept apart, so that they stay small integers, which V8 does not box.
 */
class VirtualClock {
  /** Set alarms that wrappers own. */
  pending = 0;
  fired = 0;
  usedFrames = false;
  /** Why the target was stopped. Kept here as well as thrown, since the target may catch the throw. */
  fault: string | undefined;
  private readonly fake = FakeTimers.withGlobal(host).createClock(0);
  private startedAt = FIRST_EPOCH;
  private uptimeAtStart = ERA;
  private nextEra = 1;
  private isBackground = false;
  private zeroChain = 0;

  get now(): number {
    return this.fake.now;
  }

  get wallTime(): number {
    return this.startedAt + this.now;
  }

  get uptime(): number {
    return this.uptimeAtStart + this.now;
  }

  /** A fresh module always starts at the same date. A reused one never sees time run backwards. */
  reset(isFreshModule: boolean): void {
    const era = isFreshModule ? 0 : this.nextEra + Math.floor(this.now / ERA);
    if (!isFreshModule) this.nextEra = era + 1;
    for (let next = this.nextAlarm(); next; next = this.nextAlarm()) this.clear(next);
    // Also renews its map of timers, which would otherwise grow old and make garbage that is costly to collect.
    this.fake.reset();
    this.startedAt = FIRST_EPOCH + era * ERA;
    this.uptimeAtStart = (era + 1) * ERA;
    this.fired = this.zeroChain = 0;
    this.usedFrames = false;
    this.fault = undefined;
  }

  abort(fault: string): never {
    this.fault ??= fault;
    throw new Error(fault);
  }

  inBackground<T>(work: () => T): T {
    this.isBackground = true;
    try {
      return work();
    } finally {
      this.isBackground = false;
    }
  }

  set(alarm: Alarm, delay: number): void {
    if (this.fake.countTimers() >= LIMITS.timersPending) {
      this.abort(`set more than ${LIMITS.timersPending} timers at once`);
    }
    alarm.isBackground = this.isBackground;
    alarm.zeroChain = delay === 0 ? this.zeroChain + 1 : 0;
    alarm.id = this.fake.setTimeout(ignore, alarm.zeroChain > FREE_ZERO_TIMERS ? 1 : delay, alarm) as number;
    if (!alarm.isBackground) this.pending++;
  }

  clear(alarm: Alarm): void {
    if (alarm.id === 0) return;
    this.fake.clearTimeout(alarm.id);
    this.forget(alarm);
  }

  /** Time passes and no timer fires, as when the event loop is blocked. */
  pass(ms: number): void {
    if (ms > 0) this.fake.now += ms;
  }

  shiftWallClock(ms: number): void {
    this.startedAt += ms;
  }

  /** Takes the earliest alarm that is due by `time`, and moves to its time unless that has passed. */
  takeDue(time: number): Alarm | undefined {
    const timer = this.fake.timerHeap?.peek();
    if (!timer || (timer.callAt as number) > time) return undefined;
    const alarm = timer.args?.[0] as Alarm;
    const before = this.fake.now;
    this.fake.next();
    this.pass(before - this.fake.now);
    this.forget(alarm);
    return alarm;
  }

  ring(alarm: Alarm): void {
    if (++this.fired > LIMITS.timersFired) this.abort(`fired more than ${LIMITS.timersFired} timers`);
    this.zeroChain = alarm.zeroChain;
    this.isBackground = alarm.isBackground;
    alarm.ring();
  }

  /** Ends the turn of the last alarm, which includes the microtasks that it left. */
  endTurn(): void {
    this.zeroChain = 0;
    this.isBackground = false;
  }

  private nextAlarm(): Alarm | undefined {
    return this.fake.timerHeap?.peek()?.args?.[0] as Alarm | undefined;
  }

  private forget(alarm: Alarm): void {
    alarm.id = 0;
    if (!alarm.isBackground) this.pending--;
  }
}

/** One for the process, so that a function which a target captured at import stays valid. */
export const clock = new VirtualClock();
