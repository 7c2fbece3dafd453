import { CannotJudgeError, describeError } from '../../spec/errors.js';
import type { Crash, Invocation, Step, Trace } from '../../spec/judge/trace.js';
import { LIMITS } from '../../spec/limits.js';
import {
  ACTION_OF,
  type Action,
  laneName,
  type Schedule,
  type ScheduleEvent,
  watchTime,
} from '../../spec/schedule/schedule.js';
import {
  type Adapter,
  type AdapterOptions,
  type Callback,
  invoke,
  isWrapper,
  type Wrapper,
} from '../adapter.js';
import { clock } from '../hosts/clock.js';
import { drainMicrotasks, onStrayError } from '../hosts/microtasks.js';
import { areArgumentsOf, classifyReturn, identify, tokensOf } from './tokens.js';

/** Made once: capturing a stack for every throw would dominate the search. */
const CALLBACK_ERROR = new Error('The callback threw, as the schedule asked');

const ignore = (): undefined => undefined;

/** One schedule played against one adapter. */
export class Playback {
  private readonly steps: Step[] = [];
  private readonly invocations: Invocation[] = [];
  private readonly fallbacks: Invocation[] = [];
  private readonly wrappers: (Wrapper | undefined)[] = [];
  /** By call number; an entry is removed once the callback has acted on it. */
  private readonly scripted: (ScheduleEvent | undefined)[] = [];
  private scheduledCalls = 0;
  private callbackCalls = 0;
  private latestCall = 0;
  private activeStep = -1;
  private crash: Crash | undefined;

  constructor(
    private readonly adapter: Adapter,
    private readonly schedule: Schedule,
    private readonly options: AdapterOptions,
  ) {}

  play(): Trace {
    onStrayError((error, where) => this.noteError(error, where));
    const refusal = this.createWrappers();
    if (refusal === undefined) this.playEvents();
    drainMicrotasks();
    onStrayError(undefined);
    const { steps, invocations, fallbacks, crash } = this;
    return { steps, invocations, fallbacks, timersLeft: clock.pending, endedAt: clock.now, refusal, crash };
  }

  private createWrappers(): string | undefined {
    for (const { kind, lane } of this.schedule.events) {
      if (kind === 'call') this.scheduledCalls++;
      if (this.wrappers[lane]) continue;
      let wrapper: unknown;
      try {
        wrapper = this.adapter.create(this.callbackFor(lane, this.invocations), this.optionsFor(lane));
      } catch (error) {
        if (error instanceof CannotJudgeError) throw error;
        return describeError(error);
      }
      if (!isWrapper(wrapper)) return 'it returned neither a function nor an object with `call`';
      this.wrappers[lane] = wrapper;
    }
    return undefined;
  }

  private optionsFor(lane: number): AdapterOptions {
    const wanted = this.adapter.options;
    if (wanted?.includes('keys')) return { ...this.options, key: laneName(lane) };
    if (wanted?.includes('fallback'))
      return { ...this.options, fallback: this.callbackFor(lane, this.fallbacks) };
    return this.options;
  }

  private playEvents(): void {
    const { events } = this.schedule;
    let burstAt = -1;
    let call = 0;
    for (const event of events) {
      if (event.at !== burstAt) {
        drainMicrotasks();
        if (event.arrival !== 'blocked') this.runTimers(event.arrival === 'first' ? event.at - 1 : event.at);
        clock.pass(event.at - clock.now);
        burstAt = event.at;
      }
      if (this.crash || clock.fault) return;

      if (event.kind === 'clock') clock.shiftWallClock(event.shift);
      else if (event.kind === 'call') {
        call++;
        if (event.reaction || event.slow > 0) this.scripted[call] = event;
        this.act('call', event.lane, call, false);
      } else this.act(event.kind, event.lane, 0, event.upcomingOnly);
    }
    drainMicrotasks();
    this.runTimers(clock.now + watchTime(this.schedule));
  }

  private runTimers(until: number): void {
    while (!this.crash && !clock.fault) {
      const alarm = clock.takeDue(until);
      if (!alarm) return;
      try {
        clock.ring(alarm);
      } catch (error) {
        this.noteError(error, 'timer');
      }
      drainMicrotasks();
      clock.endTurn();
    }
  }

  private act(kind: Action, lane: number, call: number, upcomingOnly: boolean, fromCallback = false): void {
    const wrapper = this.wrappers[lane] as Wrapper;
    const runsBefore = this.invocations.length;
    const step: Step = {
      kind,
      at: clock.now,
      lane,
      call,
      fromCallback,
      upcomingOnly,
      runsBefore,
      runsAfter: runsBefore,
      returned: 'nothing',
      timersAfter: 0,
    };
    const outerStep = this.activeStep;
    this.activeStep = this.steps.push(step) - 1;
    try {
      let value: unknown;
      if (kind === 'call') {
        const { receiver, args } = tokensOf(call);
        this.latestCall = call;
        value = invoke(wrapper, receiver, args);
        step.returned = classifyReturn(value);
      } else if (kind === 'flush') value = wrapper.flush?.();
      else value = upcomingOnly ? wrapper.cancel?.({ upcomingOnly }) : wrapper.cancel?.();
      // A caller may handle the rejection of a dropped call, so that is no fault.
      if (value instanceof Promise) value.catch(ignore);
    } catch (error) {
      this.noteError(error, kind);
    }
    this.activeStep = outerStep;
    step.runsAfter = this.invocations.length;
    step.timersAfter = clock.pending;
  }

  private callbackFor(lane: number, log: Invocation[]): Callback {
    const playback = this;
    return function (...args) {
      return playback.receive(lane, log, this, args);
    };
  }

  private receive(lane: number, log: Invocation[], receiver: unknown, args: unknown[]): unknown {
    if (log.length >= LIMITS.invocations)
      clock.abort(`ran the callback more than ${LIMITS.invocations} times`);
    const call = identify(args);
    const tokens = tokensOf(call ?? this.latestCall);
    const run: Invocation = {
      at: clock.now,
      call,
      lane,
      stepsBefore: this.steps.length,
      withinStep: this.activeStep,
      argumentsIntact: areArgumentsOf(tokens, args),
      receiverIntact: receiver === tokens.receiver,
      endedAt: clock.now,
    };
    log.push(run);
    if (this.scripted.length > 0 && log === this.invocations) this.react(run, call ?? this.latestCall);
    return tokens.result;
  }

  private react(run: Invocation, call: number): void {
    const event = this.scripted[call];
    if (!event) return;
    this.scripted[call] = undefined;
    clock.pass(event.slow);
    run.endedAt = clock.now;
    if (event.reaction === 'throws') throw CALLBACK_ERROR;
    if (event.reaction === undefined) return;
    const kind = ACTION_OF[event.reaction];
    this.act(kind, event.lane, kind === 'call' ? this.scheduledCalls + ++this.callbackCalls : 0, false, true);
  }

  private noteError(error: unknown, where: Crash['where']): void {
    if (error !== CALLBACK_ERROR) this.crash ??= { at: clock.now, where, message: describeError(error) };
  }
}
