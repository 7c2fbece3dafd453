import type { Action } from '../schedule/schedule.js';
import { type Delivery, describeCrash, type Invocation, type Returned, type Trace } from './trace.js';

export interface ObservedInvocation extends Delivery {
  readonly wrongArguments?: true;
  readonly wrongThis?: true;
  /** Present when it ran from a timer or a microtask, not inside a call or flush. */
  readonly deferred?: true;
}

/** The part of a trace that reports show and store. */
export interface Observation {
  readonly invocations: readonly ObservedInvocation[];
  readonly fallbacks?: readonly ObservedInvocation[];
  /** What the callback did to its own wrapper. */
  readonly reactions?: readonly { readonly kind: Action; readonly at: number; readonly call?: number }[];
  /** For each call that returned something: which call's result, or what else. */
  readonly returns?: readonly { readonly call: number; readonly returned: Returned }[];
  readonly timersAfterCancel?: number;
  readonly timersLeft?: number;
  readonly error?: string;
}

function observeInvocation(run: Invocation): ObservedInvocation {
  return {
    at: run.at,
    call: run.call,
    ...(!run.argumentsIntact && { wrongArguments: true }),
    ...(!run.receiverIntact && run.call !== null && { wrongThis: true }),
    ...(run.withinStep < 0 && { deferred: true }),
  };
}

export function observe(trace: Trace): Observation {
  const { steps, fallbacks, timersLeft, refusal, crash } = trace;
  const reactions = steps
    .filter((step) => step.fromCallback)
    .map(({ kind, at, call }) => ({ kind, at, ...(call > 0 && { call }) }));
  const returns = steps
    .filter((step) => step.returned !== 'nothing')
    .map(({ call, returned }) => ({ call, returned }));
  const timersAfterCancel = Math.max(
    0,
    ...steps.map((step) => (step.kind === 'cancel' ? step.timersAfter : 0)),
  );
  const error = crash ? describeCrash(crash) : refusal && `Creation was refused: ${refusal}`;
  return {
    invocations: trace.invocations.map(observeInvocation),
    ...(fallbacks.length > 0 && { fallbacks: fallbacks.map(observeInvocation) }),
    ...(reactions.length > 0 && { reactions }),
    ...(returns.length > 0 && { returns }),
    ...(timersAfterCancel > 0 && { timersAfterCancel }),
    ...(timersLeft > 0 && { timersLeft }),
    ...(error && { error }),
  };
}
