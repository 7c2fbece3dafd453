import type { Contract, Edges, Kind, Mode } from '../contract.js';
import { SHAPES, type Shape } from '../metering/meters.js';
import { type Settings, waitsOf } from '../schedule/schedule.js';

export const FRAME = 16;

/** A contract applied to one schedule's settings: all that rules know of the target. */
export interface Terms extends Edges {
  readonly kind: Kind;
  readonly waits: readonly number[];
  /** The longest of `waits`. */
  readonly wait: number;
  readonly maxWait: number | undefined;
  readonly limit: number;
  /** How it counts that limit, where probing could tell. */
  readonly shape: Shape | undefined;
  readonly concurrency: number | undefined;
  /** How far the host moved a timer from its delay, as when Node makes 1 ms of 0. */
  readonly timerSkew: number;
  /** How far that, animation frames and a limiter's lag may move an invocation either way. */
  readonly jitter: number;
  /** How late a timer may be. */
  readonly slack: number;
  readonly defersLeading: boolean;
  /** After `cancel` the wrapper is finished, and later calls are promised nothing. */
  readonly cancelIsFinal: boolean;
  readonly returns: string | undefined;
  readonly hasFallback: boolean;
  readonly hasReceiver: boolean;
  /** A hook's first value counts as a call for some, and may open a window or two. */
  readonly mayOpenAtCreation: boolean;
  /** `maxWait` may force a run that the trailing edge would not, unless that was switched off by name. */
  readonly mayForceRuns: boolean;
  readonly givesPromisedResults: boolean;
  readonly doubt: Mode['doubt'];
  /** An option is set whose meaning is unknown. */
  readonly isOpaque: boolean;
  readonly contract: Contract;
}

export const withTimerSkew = (terms: Terms, timerSkew: number): Terms => ({
  ...terms,
  timerSkew,
  jitter: terms.jitter + timerSkew,
  slack: terms.slack + 2 * timerSkew,
});

export function termsOf(contract: Contract, mode: Mode, settings: Settings): Terms {
  const { leadingCall, afterCancel, returns, windows } = contract.traits;
  const waits = waitsOf(settings.wait, contract.defaultWait);
  const { fixedLimit, lag = 0, takesGap } = contract.limiter ?? {};
  const limit = fixedLimit ?? settings.limit ?? 1;
  const wait = takesGap ? limit * Math.ceil(Math.max(...waits) / limit) : Math.max(...waits);
  const jitter = lag + (contract.usesFrames && mode.kind !== 'frame-aligned' ? FRAME : 0);
  return {
    kind: mode.kind,
    leading: mode.leading,
    trailing: mode.trailing,
    waits,
    wait,
    maxWait: settings.maxWait === undefined ? undefined : Math.max(settings.maxWait, wait),
    limit,
    // It was measured with the defaults, and a switch such as `strict` chooses another.
    shape: settings.own ? undefined : SHAPES.find((shape) => shape === windows),
    concurrency: settings.concurrency,
    timerSkew: 0,
    jitter,
    // A frame may be waited for twice: once to notice that the wait is over, once to run.
    slack: 2 * jitter + 1,
    defersLeading: leadingCall === 'deferred',
    cancelIsFinal: afterCancel === 'dead' || afterCancel === 'bypass',
    returns,
    hasFallback: contract.features.includes('fallback'),
    hasReceiver: contract.hasReceiver,
    mayOpenAtCreation: contract.takesValues === true && contract.features.includes('render'),
    mayForceRuns: settings.maxWait !== undefined && settings.trailing !== false,
    givesPromisedResults: contract.traits.promised === 'result',
    doubt: mode.doubt,
    isOpaque: mode.isOpaque === true,
    contract,
  };
}
