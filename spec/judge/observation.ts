import type { Action } from '../schedule/schedule.js';
import {
  type Delivery,
  describeCrash,
  type Invocation,
  isCancel,
  type Returned,
  type Settlement,
  type Trace,
} from './trace.js';

export interface ObservedInvocation extends Delivery {
  readonly wrongArguments?: true;
  readonly wrongThis?: true;
  /** Present when it ran from a timer or a microtask, not inside a call or flush. */
  readonly deferred?: true;
  /** A hook ran the callback of an earlier render. */
  readonly staleCallback?: true;
}

/** The part of a trace that reports show and store. */
export interface Observation {
  readonly invocations: readonly ObservedInvocation[];
  readonly fallbacks?: readonly ObservedInvocation[];
  /** What the callback did to its own wrapper. */
  readonly reactions?: readonly { readonly kind: Action; readonly at: number; readonly call?: number }[];
  /** For each call that returned something: which call's result, or what else. */
  readonly returns?: readonly { readonly call: number; readonly returned: Returned }[];
  /** For each call that returned a promise. `with` names the call whose result or reason it settled with. */
  readonly promises?: readonly {
    readonly call: number;
    readonly state: Settlement['state'];
    readonly at?: number;
    readonly with?: Returned;
  }[];
  /** The calls whose arguments were still held at a `collect`. */
  readonly retained?: readonly number[];
  /** When an effect hook ran its effect for the first render. */
  readonly mountRuns?: readonly number[];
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
    ...(run.isStale && { staleCallback: true }),
  };
}

export function observe(trace: Trace): Observation {
  const { steps, fallbacks, timersLeft, refusal, crash, retained } = trace;
  const reactions = steps
    .filter((step) => step.fromCallback)
    .map(({ kind, at, call }) => ({ kind, at, ...(call > 0 && { call }) }));
  const returns = steps
    .filter((step) => step.kind === 'call' && step.returned !== 'nothing')
    .map(({ call, returned }) => ({ call, returned }));
  const promises = steps.flatMap(({ kind, call, promise }) => {
    if (kind !== 'call' || !promise) return [];
    const { state, at, value } = promise;
    return [{ call, state, ...(state !== 'pending' && { at, with: value }) }];
  });
  const timersAfterCancel = Math.max(0, ...steps.map((step) => (isCancel(step) ? step.timersAfter : 0)));
  const error = crash ? describeCrash(crash) : refusal && `Creation was refused: ${refusal}`;
  return {
    invocations: trace.invocations.map(observeInvocation),
    ...(fallbacks.length > 0 && { fallbacks: fallbacks.map(observeInvocation) }),
    ...(reactions.length > 0 && { reactions }),
    ...(returns.length > 0 && { returns }),
    ...(promises.length > 0 && { promises }),
    ...(retained?.length && { retained }),
    ...(trace.hook?.mountRuns.length && { mountRuns: trace.hook.mountRuns }),
    ...(timersAfterCancel > 0 && { timersAfterCancel }),
    ...(timersLeft > 0 && { timersLeft }),
    ...(error && { error }),
  };
}
