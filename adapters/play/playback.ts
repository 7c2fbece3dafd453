import { describeError } from '../../spec/errors.js';
import type { Crash, Escape, Invocation, StateSize, Step, Trace } from '../../spec/judge/trace.js';
import { LIMITS } from '../../spec/limits.js';
import {
  ACTION_OF,
  type Action,
  type Ending,
  LONGEST_ORDINARY,
  type Schedule,
  type ScheduleEvent,
  watchTime,
} from '../../spec/schedule/schedule.js';
import { type Callback, type FullAdapter, invoke } from '../adapter.js';
import { isHeardAfterAbort } from '../hosts/abort.js';
import { clock } from '../hosts/clock.js';
import { drainMicrotasks, onStrayError } from '../hosts/microtasks.js';
import { stateSize } from '../hosts/state-size.js';
import { type Act, noteAct } from './acts.js';
import { Calls } from './calls.js';
import { withKeyFirst } from './key-first.js';
import { createLanes, type Lane } from './lanes.js';
import { pendingOf } from './pending.js';
import type { PlaySettings } from './play-settings.js';
import { Results } from './results.js';
import { areArguments, identify, stamp, tokensOf } from './tokens.js';

const NO_ESCAPES: readonly Escape[] = [];

/** One schedule played against one adapter. */
export class Playback {
  private readonly steps: Step[] = [];
  private readonly invocations: Invocation[] = [];
  private readonly fallbacks: Invocation[] = [];
  private readonly lanes: (Lane | undefined)[] = [];
  /** By call number; an entry is removed once the callback has acted on it. */
  private readonly scripted: (ScheduleEvent | undefined)[] = [];
  private readonly results: Results;
  private readonly calls: Calls | undefined;
  /** Whether arguments alone may not tell which call a run delivers. */
  private readonly isAmbiguous: boolean;
  private readonly isCallbackAsync: boolean;
  private readonly hasSignal: boolean;
  private readonly scheduledCalls: number;
  private escapes = NO_ESCAPES;
  private retained: number[] | undefined = undefined;
  private stateSizes: StateSize[] | undefined = undefined;
  private callbackCalls = 0;
  private latestCall = 0;
  private activeStep = -1;
  private crash: Crash | undefined = undefined;
  private isOver = false;

  constructor(
    private readonly adapter: FullAdapter,
    private readonly schedule: Schedule,
    private readonly playSettings: PlaySettings,
    private readonly acts?: Act[],
  ) {
    if (playSettings.takesKeyFirst && clock.allows(3)) {
      this.adapter = withKeyFirst(adapter, schedule);
      this.playSettings = { ...playSettings, arity: playSettings.arity && playSettings.arity - 1 };
    }
    let calls = 0;
    let hasForms = false;
    let isAsync = false;
    let hasSignal = false;
    let collects = false;
    for (const { kind, args, value, takes, rejects } of schedule.events) {
      if (kind === 'call') calls++;
      else if (kind === 'abort') hasSignal = true;
      else if (kind === 'collect') collects = schedule.events.length <= LONGEST_ORDINARY;
      if (args !== undefined || value !== undefined) hasForms = true;
      if (takes > 0 || rejects) isAsync = true;
    }
    this.scheduledCalls = calls;
    this.hasSignal = hasSignal;
    this.isAmbiguous = hasForms || this.playSettings.arity === 0;
    this.isCallbackAsync =
      isAsync || playSettings.needsAsyncCallback === true || schedule.settings.callback === 'async';
    this.calls = this.isAmbiguous || collects ? new Calls(collects) : undefined;
    this.results = new Results(this.isAmbiguous);
    if (playSettings.countsSeconds) clock.scale = 1000;
    if (collects) clock.log = [];
    if (acts) clock.onUse = (kind, alarm) => noteAct(acts, kind, alarm);
  }

  play(): Trace {
    onStrayError((error, where) => this.noteError(error, where));
    const refusal = this.createWrappers();
    if (refusal === undefined) this.playEvents();
    drainMicrotasks();
    const { steps, invocations, fallbacks } = this;
    if (this.isAmbiguous) {
      this.calls?.attribute(invocations, steps);
      this.results.reread();
    }
    const trace: Trace = {
      steps,
      invocations,
      fallbacks,
      timersLeft: clock.pending,
      endedAt: clock.now,
      refusal,
      crash: this.crash,
      escapes: this.escapes,
      timersFired: clock.fired,
      timerSkew: clock.timerSkew,
      badDelay: clock.badDelay,
      usedUnref: clock.usedUnref,
      listensAfterAbort: this.hasSignal && this.lanes.some((lane) => isHeardAfterAbort(lane?.controller)),
      pendingAtEnd: this.askPending(this.lanes[0]),
      retained: this.retained,
      hook: this.lanes[0]?.life?.hookFacts?.(),
      stateSizes: this.stateSizes,
      oddValue: this.calls?.oddValue(this.lanes[0]?.life),
    };
    this.isOver = true;
    clock.onUse = undefined;
    for (const lane of this.lanes) lane?.life?.dispose?.();
    onStrayError(undefined);
    return trace;
  }

  private createWrappers(): string | undefined {
    return createLanes(this.lanes, this.adapter, this.schedule, {
      hasSignal: this.hasSignal,
      hasOneReceiver: this.playSettings.hasOneReceiver === true,
      callbackFor: (lane, isFallback) =>
        this.callbackFor(lane, isFallback ? this.fallbacks : this.invocations),
    });
  }

  private playEvents(): void {
    let burstAt = -1;
    let call = 0;
    for (const event of this.schedule.events) {
      if (event.at !== burstAt) {
        this.endTurn(burstAt);
        if (event.arrival !== 'blocked') this.runTimers(event.arrival === 'first' ? event.at - 1 : event.at);
        clock.pass(event.at - clock.now);
        burstAt = event.at;
      }
      if (this.crash || clock.fault) return;
      if (event.kind === 'call') {
        call++;
        if (event.reaction || event.slow + event.takes > 0 || event.rejects || event.falsy || event.result)
          this.scripted[call] = event;
        this.act('call', event.lane, call, event);
      } else this.playOther(event);
    }
    this.endTurn(burstAt);
    this.runTimers(clock.now + watchTime(this.schedule));
  }

  /** Runs the microtasks that the events at one time left. */
  private endTurn(at: number): void {
    if (this.playSettings.countsTurns) clock.pass(at + 1 - clock.now);
    drainMicrotasks();
  }

  private playOther(event: ScheduleEvent): void {
    const { kind, lane } = event;
    if (kind === 'clock') clock.shiftWallClock(event.shift);
    else if (kind === 'collect') this.collect();
    else if (kind === 'cancel' || kind === 'flush') this.act(kind, lane, 0, event);
    else if (kind !== 'render') this.act('cancel', lane, 0, event, kind as Ending);
    else {
      try {
        this.lanes[lane]?.life?.render?.(event.newWait);
      } catch (error) {
        this.noteError(error, 'render');
      }
    }
  }

  private collect(): void {
    if (this.schedule.events.length <= LONGEST_ORDINARY) this.retained = this.calls?.retained();
    else {
      const entries = stateSize((this.lanes[0] as Lane).wrapper, [this, this.invocations, this.fallbacks]);
      this.stateSizes = [...(this.stateSizes ?? []), { at: clock.now, calls: this.latestCall, entries }];
    }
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

  /** Without an event, it is the callback that acts. */
  private act(kind: Action, laneIndex: number, call: number, event?: ScheduleEvent, ending?: Ending): void {
    const lane = this.lanes[laneIndex] as Lane;
    const runsBefore = this.invocations.length;
    const step: Step = {
      kind,
      at: clock.now,
      lane: laneIndex,
      call,
      fromCallback: event === undefined,
      upcomingOnly: event?.upcomingOnly === true,
      runsBefore,
      runsAfter: runsBefore,
      returned: 'nothing',
      timersAfter: 0,
      ending,
      pendingBefore: this.askPending(lane),
      pendingAfter: undefined,
      promise: undefined,
    };
    const outerStep = this.activeStep;
    this.activeStep = this.steps.push(step) - 1;
    try {
      const value = kind === 'call' ? this.call(lane, call, event) : this.control(lane, step);
      this.results.watch(step, value);
      if (kind === 'flush' && event && this.playSettings.awaitsFlush) drainMicrotasks();
    } catch (error) {
      this.noteError(error, kind);
    }
    this.activeStep = outerStep;
    step.runsAfter = this.invocations.length;
    step.timersAfter = clock.pending;
    step.pendingAfter = this.askPending(lane);
  }

  private call(lane: Lane, call: number, event: ScheduleEvent | undefined): unknown {
    const { receiver, args } = this.calls ? this.calls.make(call, event, lane.life) : tokensOf(call);
    this.latestCall = call;
    stamp(args);
    return invoke(lane.wrapper, lane.receiver ?? receiver, args);
  }

  private control({ wrapper, life, controller }: Lane, { kind, ending, upcomingOnly }: Step): unknown {
    if (kind === 'flush') return wrapper.flush?.();
    if (ending) return ending === 'abort' ? controller?.abort() : life?.[ending]?.();
    return upcomingOnly ? wrapper.cancel?.({ upcomingOnly }) : wrapper.cancel?.();
  }

  private askPending(lane: Lane | undefined): boolean | undefined {
    return lane?.hasPending ? pendingOf(lane.wrapper) : undefined;
  }

  private callbackFor(lane: number, log: Invocation[]): Callback {
    const playback = this;
    return function (...args) {
      return playback.isOver ? undefined : playback.receive(lane, log, this, args);
    };
  }

  private receive(laneIndex: number, log: Invocation[], receiver: unknown, args: unknown[]): unknown {
    if (log.length >= LIMITS.invocations)
      clock.abort(`ran the callback more than ${LIMITS.invocations} times`);
    const { calls, playSettings } = this;
    const lane = this.lanes[laneIndex];
    const candidates = this.isAmbiguous
      ? calls?.matching(this.steps, laneIndex, args, playSettings.arity)
      : undefined;
    const call = candidates?.at(-1) ?? identify(args);
    const tokens = calls ? calls.of(call ?? this.latestCall) : tokensOf(call ?? this.latestCall);
    const argumentsIntact = areArguments(tokens.args, args) && call !== null;
    const run: Invocation = {
      at: clock.now,
      call,
      isGuessed: candidates !== undefined && candidates.length > 1,
      lane: laneIndex,
      stepsBefore: this.steps.length,
      withinStep: this.activeStep,
      argumentsIntact,
      argumentsCut:
        !argumentsIntact &&
        call !== null &&
        (playSettings.arity === 0 || areArguments(tokens.args, args, playSettings.arity)),
      receiverIntact:
        receiver === (lane?.receiver ?? tokens.receiver) ||
        (candidates !== undefined && calls?.isReceiverOfAny(candidates, receiver) === true),
      isStale: lane?.life?.isStale?.() === true,
      endedAt: clock.now,
      failure: undefined,
      settledAt: clock.now,
    };
    log.push(run);
    if (log !== this.invocations) return this.results.outcomeOf(run);
    if (candidates && candidates.length > 1) calls?.noteCandidates(run, candidates);
    calls?.noteDelivery(args);
    if (this.acts) noteAct(this.acts, 'run');
    const event = this.scripted.length > 0 ? this.scripted[call ?? this.latestCall] : undefined;
    if (event) this.react(run, call ?? this.latestCall, event);
    if (run.failure === 'throws') throw this.results.outcomeOf(run, event);
    return this.isCallbackAsync ? this.results.promiseOf(run, event) : this.results.outcomeOf(run, event);
  }

  private react(run: Invocation, call: number, { slow, reaction, rejects, lane }: ScheduleEvent): void {
    this.scripted[call] = undefined;
    clock.pass(slow);
    run.endedAt = run.settledAt = clock.now;
    if (rejects) run.failure = 'rejects';
    // An async function cannot throw.
    if (reaction === 'throws') run.failure = this.playSettings.needsAsyncCallback ? 'rejects' : 'throws';
    if (reaction === undefined || reaction === 'throws') return;
    const kind = ACTION_OF[reaction];
    this.act(kind, lane, kind === 'call' ? this.scheduledCalls + ++this.callbackCalls : 0);
  }

  private noteError(error: unknown, where: Crash['where']): void {
    if (this.results.isPlannedFailure(error)) this.escapes = [...this.escapes, { at: clock.now, where }];
    else
      this.crash ??= {
        at: clock.now,
        where,
        message: describeError(error),
        isAfterEnd: this.steps.at(-1)?.ending === 'end',
      };
    if (this.acts && this.crash && error instanceof Error)
      noteAct(this.acts, 'crash', undefined, String(error.stack));
  }
}
