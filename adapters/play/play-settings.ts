import type { HostName } from '../../spec/contract.js';

/** How a target must be played. Probing finds it out. */
export interface PlaySettings {
  readonly host: HostName;
  /** It keeps its state on `this`, or refuses a second receiver, so all calls on a wrapper share one. */
  readonly hasOneReceiver?: boolean;
  /** It works only with a callback that returns a promise. */
  readonly needsAsyncCallback?: boolean;
  /** Its `flush` runs the callback in a microtask, which a caller would await. */
  readonly awaitsFlush?: boolean;
  /** Its wrapper is called as `wrapper(key, ...args)`, and limits each key apart. */
  readonly takesKeyFirst?: boolean;
  /** It limits a call only if the call before had the same key, so it is played on one key. */
  readonly knowsLatestKeyOnly?: boolean;
  /** It takes no callback, and a run is its caller going on. */
  readonly isGate?: boolean;
  /** How many arguments the wrapper takes, where that is fixed. */
  readonly arity?: number;
  /** It reads the time in whole seconds, so each millisecond of a schedule stands for a second. */
  readonly countsSeconds?: boolean;
  /** It waits only for a microtask, so each millisecond of a schedule stands for a turn, whose microtasks run at its end. */
  readonly countsTurns?: boolean;
  /** It is a rate limiter. An error that a call throws may be a refusal, and its backlog is watched to the end. */
  readonly isLimiter?: boolean;
  /** It takes no wait and has this one, so probes are scaled to it. */
  readonly fixedWait?: number;
}
