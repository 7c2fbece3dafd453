import type { Since } from '../revision.js';
import type { Action, Adjustment, Ending, OddValue } from '../schedule/schedule.js';

/** The number of the call whose result came back, or what came back instead. */
export type Returned = number | 'nothing' | 'promise' | 'other';

/** What became of a promise that a wrapper returned. */
export interface Settlement {
  state: 'pending' | 'resolved' | 'rejected';
  at: number;
  /** The call whose result, or whose reason for failing, it settled with. */
  value: Returned;
}

/** Something done to a wrapper, by the schedule or by the callback. */
export interface Step {
  readonly kind: Action;
  readonly at: number;
  readonly lane: number;
  /** 0 for cancel and flush. Calls that the callback makes are numbered after the schedule's own. */
  readonly call: number;
  readonly fromCallback: boolean;
  readonly upcomingOnly: boolean;
  /** How many invocations had begun when the step began, and when it returned. */
  readonly runsBefore: number;
  runsAfter: number;
  returned: Returned;
  timersAfter: number;
  /** An ending counts as a `cancel` after which nothing is promised. */
  readonly ending: Ending | undefined;
  /** What `pending()` said, if there is one. */
  readonly pendingBefore: boolean | undefined;
  pendingAfter: boolean | undefined;
  promise: Settlement | undefined;
  /** How much of a limit the call asked for. */
  readonly weight: number;
  /** A limiter told the caller that it will not run: by its answer, or by an error of its own. */
  isRefused: boolean;
}

/** A pause, a resumption or new settings. It is no step, so only the rules for limiters see it. */
export interface AdjustmentMade {
  readonly kind: Adjustment;
  readonly at: number;
  readonly stepsBefore: number;
  readonly runsBefore: number;
  /** The limit that an `update` set; 0 if it kept it. */
  readonly newLimit: number;
}

export interface Invocation {
  readonly at: number;
  /** Null when the arguments identify no call. */
  call: number | null;
  /** Several calls had these arguments, and `call` is the likeliest. */
  isGuessed: boolean;
  readonly lane: number;
  readonly stepsBefore: number;
  /** Index of the step inside which it ran; -1 from a timer or a microtask. */
  readonly withinStep: number;
  argumentsIntact: boolean;
  /** It got the first few of them, as many as the wrapper declares. */
  argumentsCut: boolean;
  receiverIntact: boolean;
  /** A hook ran the callback of an earlier render. */
  isStale: boolean;
  endedAt: number;
  failure: 'throws' | 'rejects' | undefined;
  /** When the callback's promise settled, or else when it returned. */
  settledAt: number;
}

/** The callback's error, and where it came out. */
export interface Escape {
  readonly at: number;
  readonly where: Crash['where'];
}

/** The target's own error, as opposed to one that the schedule made the callback throw. */
export interface Crash {
  readonly at: number;
  readonly where: Action | Adjustment | 'timer' | 'promise' | 'render';
  readonly message: string;
  /** The stream had ended before. */
  readonly isAfterEnd?: boolean;
}

/** What only a hook shows. */
export interface HookFacts {
  /** For a hook that runs an effect: when it ran that for the first render, which is no call. */
  readonly mountRuns: readonly number[];
  /** A render returned another function to call than the one before. */
  readonly hasChangedIdentity: boolean;
}

/** It has a `since` if it was played in a way that earlier releases lacked: see `clock.allows`. */
export interface Trace extends Since {
  readonly steps: readonly Step[];
  readonly invocations: readonly Invocation[];
  readonly fallbacks: readonly Invocation[];
  readonly timersLeft: number;
  readonly endedAt: number;
  /** What the target threw when the wrapper was created. */
  readonly refusal: string | undefined;
  readonly crash: Crash | undefined;
  readonly escapes: readonly Escape[];
  readonly timersFired: number;
  /** The most by which the host moved a timer from the delay that was asked for. */
  readonly timerSkew: number;
  /** NaN, or more than a timer can hold. */
  readonly badDelay: number | undefined;
  readonly usedUnref: boolean;
  /** A listener stayed on a signal that was aborted, which holds the callback for as long as the signal lives. */
  readonly listensAfterAbort: boolean;
  /** What the first wrapper's `pending()` said when all was over. */
  readonly pendingAtEnd: boolean | undefined;
  /** After a `collect`: the calls whose arguments or receiver were still held. */
  readonly retained: readonly number[] | undefined;
  /** In a long schedule a `collect` counts the state instead. */
  readonly stateSizes?: readonly StateSize[];
  /** The first call with an odd value, and whether the last value to come through is the last call's. */
  readonly oddValue?: { readonly form: OddValue; readonly call: number; readonly endsOnLast: boolean };
  readonly adjustments?: readonly AdjustmentMade[];
  /** When, after the last event, all timers that were left were unref'd, so that Node would have exited. */
  readonly exit?: { readonly at: number; readonly runsBefore: number };
  /** Of the first wrapper. */
  readonly hook?: HookFacts;
}

export interface StateSize {
  readonly at: number;
  /** How many calls had been made. */
  readonly calls: number;
  readonly entries: number;
}

/** By at least one entry for every two calls. */
export function hasGrown({ stateSizes: [first, second] = [] }: Trace): boolean {
  return (
    !!first && !!second && second.entries - first.entries >= Math.max(1, (second.calls - first.calls) / 2)
  );
}

export interface Delivery {
  readonly at: number;
  readonly call: number | null;
}

/** `0#1 100#3`: when the callback ran, and with which call. */
export function formatDeliveries(deliveries: readonly Delivery[]): string {
  return deliveries.map(({ at, call }) => `${at}#${call ?? '?'}`).join(' ') || 'none';
}

export function parseDeliveries(text: string): Delivery[] {
  return [...text.matchAll(/(\d+)#(\d+|\?)/g)].map(([, at, call]) => ({
    at: Number(at),
    call: call === '?' ? null : Number(call),
  }));
}

const CRASH_SITES: Record<Crash['where'], string> = {
  call: 'A call threw',
  cancel: 'cancel threw',
  flush: 'flush threw',
  pause: 'pause threw',
  resume: 'Resuming threw',
  update: 'Changing its settings threw',
  timer: 'A timer threw',
  render: 'A render threw',
  promise: 'A promise was rejected and not handled',
};

export function describeCrash({ at, where, message }: Crash): string {
  return `${CRASH_SITES[where]} at ${at} ms: ${message}`;
}

/** Equal for two traces if the same calls ran, at the same times and in the same way. */
export function fingerprint({ invocations, refusal, crash, hook }: Trace): string {
  const deferrals = invocations.map((run) => Number(run.withinStep < 0)).join('');
  return `${formatDeliveries(invocations)} ${deferrals} ${refusal !== undefined} ${crash?.at}${hook?.mountRuns ?? ''}`;
}

/** A `cancel` or an abort: the steps that are meant to drop a waiting call. */
export const isCancel = ({ kind, ending }: Step): boolean =>
  kind === 'cancel' && (!ending || ending === 'abort');
