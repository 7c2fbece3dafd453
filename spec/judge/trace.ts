import type { Action } from '../schedule/schedule.js';

/** The number of the call whose result came back, or what came back instead. */
export type Returned = number | 'nothing' | 'promise' | 'other';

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
}

export interface Invocation {
  readonly at: number;
  /** Null when the arguments identify no call. */
  readonly call: number | null;
  readonly lane: number;
  readonly stepsBefore: number;
  /** Index of the step inside which it ran; -1 from a timer or a microtask. */
  readonly withinStep: number;
  readonly argumentsIntact: boolean;
  readonly receiverIntact: boolean;
  endedAt: number;
}

/** The target's own error, as opposed to one that the schedule made the callback throw. */
export interface Crash {
  readonly at: number;
  readonly where: Action | 'timer' | 'promise';
  readonly message: string;
}

export interface Trace {
  readonly steps: readonly Step[];
  readonly invocations: readonly Invocation[];
  readonly fallbacks: readonly Invocation[];
  readonly timersLeft: number;
  readonly endedAt: number;
  /** What the target threw when the wrapper was created. */
  readonly refusal: string | undefined;
  readonly crash: Crash | undefined;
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
  timer: 'A timer threw',
  promise: 'A promise was rejected and not handled',
};

export function describeCrash({ at, where, message }: Crash): string {
  return `${CRASH_SITES[where]} at ${at} ms: ${message}`;
}

/** Equal for two traces if the same calls ran, at the same times and in the same way. */
export function fingerprint({ invocations, refusal, crash }: Trace): string {
  const deferrals = invocations.map((run) => Number(run.withinStep < 0)).join('');
  return `${formatDeliveries(invocations)} ${deferrals} ${refusal !== undefined} ${crash?.at}`;
}
