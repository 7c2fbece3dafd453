export interface Edges {
  /** Run the first call of a burst at once. */
  readonly leading?: boolean;
  /** Run the last call of a burst when the wait is over. */
  readonly trailing?: boolean;
}

export interface ThrottleOptions extends Edges {
  /** Its abort cancels the pending call, and later calls are ignored. */
  readonly signal?: AbortSignal;
}

export interface DebounceOptions extends ThrottleOptions {
  /** The longest that calls may put off a run. Never less than `wait`. */
  readonly maxWait?: number;
}

export type Callback<This, Args extends unknown[], Result> = (this: This, ...args: Args) => Result;

export interface Limited<This, Args extends unknown[], Result> {
  /** Returns the callback's latest result, if it has run. */
  (this: This, ...args: Args): Result | undefined;
  /** Drops the pending call and starts afresh. */
  cancel(): void;
  /** Runs the pending call now, if there is one, and returns the latest result. */
  flush(): Result | undefined;
  /** Whether a call is waiting to run. */
  pending(): boolean;
}

export interface AsyncLimited<This, Args extends unknown[], Result> {
  /** Settles as the run does that delivers this call, or a newer one in its place. */
  (this: This, ...args: Args): Promise<Result>;
  /** Drops the pending call, and rejects the promises that wait for it with an `AbortError` that counts as handled. */
  cancel(): void;
  /** Runs the pending call now, if there is one. Settles as the latest run does, and at once if none has begun. */
  flush(): Promise<Result | undefined>;
  /** Whether a call is waiting to run. */
  pending(): boolean;
}
