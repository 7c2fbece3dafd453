import type { Contract, Edges, Kind, Mode } from '../contract.js';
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
  /** How far animation frames may move an invocation either way. */
  readonly jitter: number;
  /** How late a timer may be. */
  readonly slack: number;
  readonly defersLeading: boolean;
  /** After `cancel` the wrapper is finished, and later calls are promised nothing. */
  readonly cancelIsFinal: boolean;
  readonly returns: string | undefined;
  readonly hasFallback: boolean;
  readonly hasReceiver: boolean;
}

export function termsOf(contract: Contract, mode: Mode, settings: Settings): Terms {
  const { leadingCall, afterCancel, returns } = contract.traits;
  const waits = waitsOf(settings.wait, contract.defaultWait);
  const wait = Math.max(...waits);
  const jitter = contract.usesFrames && contract.fixedWait === undefined ? FRAME : 0;
  return {
    kind: mode.kind,
    leading: mode.leading,
    trailing: mode.trailing,
    waits,
    wait,
    maxWait: settings.maxWait === undefined ? undefined : Math.max(settings.maxWait, wait),
    limit: settings.limit ?? 1,
    jitter,
    // A frame may be waited for twice: once to notice that the wait is over, once to run.
    slack: 2 * jitter + 1,
    defersLeading: leadingCall === 'deferred',
    cancelIsFinal: afterCancel === 'dead' || afterCancel === 'bypass',
    returns,
    hasFallback: contract.features.includes('fallback'),
    hasReceiver: contract.hasReceiver,
  };
}
