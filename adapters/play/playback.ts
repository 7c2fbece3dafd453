import { describeError } from '../../spec/errors.js';
import type {
  AdjustmentMade,
  Crash,
  Escape,
  Invocation,
  StateSize,
  Step,
  Trace,
} from '../../spec/judge/trace.js';
import { LIMITS } from '../../spec/limits.js';
import {
  ACTION_OF,
  type Action,
  type Adjustment,
  type Ending,
  isAdjustment,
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
import { Demands } from './demands.js';
import { withKeyFirst } from './key-first.js';
import { askPending, createLanes, type Lane } from './lanes.js';
import type { PlaySettings } from './play-settings.js';
import { isRefusal } from './refusal.js';
import { Results } from './results.js';
import { areArguments, callMadeWith, identify, stamp, tokensOf } from './tokens.js';

const NO_ESCAPES: readonly Escape[] = [];
const MOST_RUNS = LIMITS.invocations;
const TOO_MANY_RUNS = `ran the callback more than ${MOST_RUNS} times`;

const hasOwnWays = (lane: Lane | undefined): boolean => (lane?.life ?? lane?.receiver) !== undefined;

/** One schedule played against one adapter. */
export class Playback {
  private readonly steps: Step[] = [];
  private readonly invocations: Invocation[] = [];
  private readonly fallbacks: Invocation[] = [];
  private readonly lanes: (Lane | undefined)[] = [];
  private readonly demands: Demands;
  private readonly results: Results;
  private readonly calls: Calls | undefined;
  /** Whether arguments alone may not tell which call a run delivers. */
  private readonly isAmbiguous: boolean;
  private readonly isCallbackAsync: boolean;
  /** Copied, since it is read for each event, and play settings have too many shapes for V8 to be quick at that. */
  private readonly countsTurns: boolean;
  /** Whether a run that gets a call's own arguments and receiver needs no further look. Most do not. */
  private isOrdinary = false;
  private escapes = NO_ESCAPES;
  private retained: number[] | undefined = undefined;
  private stateSizes: StateSize[] | undefined = undefined;
  private adjustments: AdjustmentMade[] | undefined = undefined;
  private exit: Trace['exit'] = undefined;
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
    const demands = new Demands(schedule);
    this.demands = demands;
    this.isAmbiguous = demands.hasOtherArguments || this.playSettings.arity === 0;
    this.isCallbackAsync = demands.hasAsyncCallback || playSettings.needsAsyncCallback === true;
    this.countsTurns = playSettings.countsTurns === true;
    this.calls =
      this.isAmbiguous || demands.watchesArguments
        ? new Calls(demands.watchesArguments, !this.isCallbackAsync && demands.scripts.length === 0)
        : undefined;
    this.results = new Results(this.isAmbiguous);
    if (playSettings.countsSeconds) clock.scale = 1000;
    if (demands.watchesArguments) clock.log = [];
    if (acts) clock.onUse = (kind, alarm) => noteAct(acts, kind, alarm);
  }

  play(): Trace {
    onStrayError((error, where) => this.noteError(error, where));
    const { lanes, demands } = this;
    const refusal = createLanes(lanes, this.adapter, this.schedule, {
      demands,
      hasOneReceiver: this.playSettings.hasOneReceiver === true,
      currentStep: () => this.steps[this.activeStep],
      callbackFor: (lane, isFallback) =>
        this.callbackFor(lane, isFallback ? this.fallbacks : this.invocations),
    });
    this.isOrdinary =
      !this.calls &&
      !this.acts &&
      !this.isCallbackAsync &&
      demands.scripts.length === 0 &&
      !lanes.some(hasOwnWays);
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
      listensAfterAbort: demands.hasSignal && lanes.some((lane) => isHeardAfterAbort(lane?.controller)),
      pendingAtEnd: askPending(lanes[0]),
      retained: this.retained,
      hook: lanes[0]?.life?.hookFacts?.(),
      stateSizes: this.stateSizes,
      adjustments: this.adjustments,
      exit: this.exit,
      oddValue: this.calls?.oddValue(lanes[0]?.life),
    };
    this.isOver = true;
    clock.onUse = undefined;
    for (const lane of lanes) lane?.life?.dispose?.();
    onStrayError(undefined);
    return trace;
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
      if (this.isStopped) return;
      if (event.kind === 'call') this.act('call', event.lane, ++call, event);
      else this.playOther(event);
    }
    this.endTurn(burstAt);
    this.watchToTheEnd(call);
  }

  /** A queue that polls, or adds a buffer to each wait, takes longer than a wait for each call. It is watched for as long as it works. */
  private watchToTheEnd(calls: number): void {
    const { invocations } = this;
    const stretch = watchTime(this.schedule);
    for (let isWorking = true; isWorking;) {
      const [runsBefore, until] = [invocations.length, clock.now + stretch];
      this.runTimers(until, true);
      if (!this.playSettings.isLimiter || invocations.length === runsBefore) return;
      // The promise of a run at the very end has yet to settle.
      isWorking =
        invocations.length < calls + this.callbackCalls ||
        (invocations.at(-1)?.at ?? 0) > until - stretch / 2;
    }
  }

  private get isStopped(): boolean {
    return this.crash !== undefined || clock.fault !== undefined;
  }

  /** Runs the microtasks that the events at one time left. */
  private endTurn(at: number): void {
    if (this.countsTurns) clock.pass(at + 1 - clock.now);
    drainMicrotasks();
  }

  private playOther(event: ScheduleEvent): void {
    const { kind, lane } = event;
    // A caller whose promise has resolved is through the gate, though its `then` has yet to run.
    if (kind === 'cancel' && this.playSettings.isGate && clock.allows(4)) drainMicrotasks();
    if (kind === 'clock') clock.shiftWallClock(event.shift);
    else if (kind === 'collect') this.collect();
    else if (kind === 'cancel' || kind === 'flush') this.act(kind, lane, 0, event);
    else if (isAdjustment(kind)) this.adjust(kind, event);
    else if (kind !== 'render') this.act('cancel', lane, 0, event, kind as Ending);
    else {
      try {
        this.lanes[lane]?.life?.render?.(event.newWait);
      } catch (error) {
        this.noteError(error, 'render');
      }
    }
  }

  private adjust(kind: Adjustment, { lane, newLimit }: ScheduleEvent): void {
    const { wrapper } = this.lanes[lane] as Lane;
    const [stepsBefore, runsBefore] = [this.steps.length, this.invocations.length];
    this.adjustments ??= [];
    this.adjustments.push({ kind, at: clock.now, stepsBefore, runsBefore, newLimit });
    try {
      if (kind === 'update') wrapper.update?.(newLimit || (this.schedule.settings.limit ?? 1));
      else wrapper[kind]?.();
    } catch (error) {
      this.noteError(error, kind);
    }
  }

  private collect(): void {
    if (this.demands.watchesArguments) this.retained = this.calls?.retained();
    else {
      const { wrapper, callback } = this.lanes[0] as Lane;
      const entries = stateSize(wrapper, callback, [this, this.invocations, this.fallbacks]);
      this.stateSizes = [...(this.stateSizes ?? []), { at: clock.now, calls: this.latestCall, entries }];
    }
  }

  /** After the last event, nothing of the caller's keeps a process alive. */
  private runTimers(until: number, isAfterEvents = false): void {
    while (!this.isStopped) {
      if (isAfterEvents && clock.usedUnref && !this.exit && clock.letsProcessExit)
        this.exit = { at: clock.now, runsBefore: this.invocations.length };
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
    // Read before the literal, which V8 then fills in one go.
    const at = clock.now;
    const upcomingOnly = event?.upcomingOnly === true;
    const weight = event?.weight || 1;
    const pendingBefore = askPending(lane);
    const step: Step = {
      kind,
      at,
      lane: laneIndex,
      call,
      fromCallback: event === undefined,
      upcomingOnly,
      runsBefore,
      runsAfter: runsBefore,
      returned: 'nothing',
      timersAfter: 0,
      ending,
      pendingBefore,
      pendingAfter: undefined,
      promise: undefined,
      weight,
      isRefused: false,
    };
    const outerStep = this.activeStep;
    this.activeStep = this.steps.push(step) - 1;
    try {
      const value = kind === 'call' ? this.call(lane, call, event) : this.control(lane, step);
      this.results.watch(step, value);
      if (kind === 'flush' && event && this.playSettings.awaitsFlush) drainMicrotasks();
    } catch (error) {
      const mayBeRefusal = kind === 'call' && this.playSettings.isLimiter === true && isRefusal(error);
      step.isRefused = mayBeRefusal && !this.results.isPlannedFailure(error);
      if (!step.isRefused) this.noteError(error, kind);
    }
    this.activeStep = outerStep;
    step.runsAfter = this.invocations.length;
    step.timersAfter = clock.pending;
    step.pendingAfter = askPending(lane);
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

  private callbackFor(lane: number, log: Invocation[]): Callback {
    const playback = this;
    return function (...args) {
      if (playback.isOver) return undefined;
      // `args` is never passed on as it is, so V8 need not make that list for an ordinary run.
      const mayBeUsual = playback.isOrdinary && args.length === 5;
      const call = mayBeUsual ? callMadeWith(this, args[0], args[1], args[2], args[3], args[4]) : null;
      const run = playback.noteRun(lane, log, call);
      return call === null ? playback.inspect(run, log, this, ...args) : playback.results.outcomeOf(run);
    };
  }

  private noteRun(lane: number, log: Invocation[], call: number | null): Invocation {
    if (log.length >= MOST_RUNS) clock.abort(TOO_MANY_RUNS);
    const at = clock.now;
    const stepsBefore = this.steps.length;
    const withinStep = this.activeStep;
    const run: Invocation = {
      at,
      call,
      isGuessed: false,
      lane,
      stepsBefore,
      withinStep,
      argumentsIntact: true,
      argumentsCut: false,
      receiverIntact: true,
      isStale: false,
      endedAt: at,
      failure: undefined,
      settledAt: at,
    };
    log.push(run);
    return run;
  }

  /** Finds the call that a run delivers and what it lost on the way, and does what that call's event says. */
  private inspect(run: Invocation, log: Invocation[], receiver: unknown, ...args: unknown[]): unknown {
    const { calls } = this;
    const { arity } = this.playSettings;
    const lane = this.lanes[run.lane];
    const candidates = this.isAmbiguous ? calls?.matching(this.steps, run.lane, args, arity) : undefined;
    const call = candidates?.at(-1) ?? identify(args);
    const tokens = calls ? calls.of(call ?? this.latestCall) : tokensOf(call ?? this.latestCall);
    run.call = call;
    run.isGuessed = candidates !== undefined && candidates.length > 1;
    run.argumentsIntact = areArguments(tokens.args, args) && call !== null;
    run.argumentsCut =
      !run.argumentsIntact && call !== null && (arity === 0 || areArguments(tokens.args, args, arity));
    run.receiverIntact =
      receiver === (lane?.receiver ?? tokens.receiver) ||
      (candidates !== undefined && calls?.isReceiverOfAny(candidates, receiver) === true);
    run.isStale = lane?.life?.isStale?.() === true;
    if (log !== this.invocations) return this.results.outcomeOf(run);
    if (candidates && candidates.length > 1) calls?.noteCandidates(run, candidates);
    calls?.noteDelivery(args);
    if (this.acts) noteAct(this.acts, 'run');
    const event = this.demands.scripts[call ?? this.latestCall];
    if (event) this.react(run, call ?? this.latestCall, event);
    if (run.failure === 'throws') throw this.results.outcomeOf(run, event);
    return this.isCallbackAsync ? this.results.promiseOf(run, event) : this.results.outcomeOf(run, event);
  }

  private react(run: Invocation, call: number, { slow, reaction, rejects, lane }: ScheduleEvent): void {
    this.demands.scripts[call] = undefined;
    clock.pass(slow);
    run.endedAt = run.settledAt = clock.now;
    if (rejects) run.failure = 'rejects';
    // An async function cannot throw.
    if (reaction === 'throws') run.failure = this.playSettings.needsAsyncCallback ? 'rejects' : 'throws';
    if (reaction === undefined || reaction === 'throws') return;
    const kind = ACTION_OF[reaction];
    this.act(kind, lane, kind === 'call' ? this.demands.calls + ++this.callbackCalls : 0);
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
