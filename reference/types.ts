export interface Edges {
  /** Run the first call of a burst at once. */
  readonly leading?: boolean;
  /** Run the last call of a burst when the wait is over. */
  readonly trailing?: boolean;
}

export type ThrottleOptions = Edges;

export interface DebounceOptions extends Edges {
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
