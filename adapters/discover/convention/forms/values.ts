import type { Callback } from '../../../adapter.js';

/** For the forms that carry only a call's first argument: it finds the whole call again when that value comes out. */
export class CallsByValue {
  private readonly calls = new Map<unknown, unknown[]>();

  constructor(private readonly callback: Callback) {}

  /** Returns the value that stands for the call. */
  note(args: unknown[], value = args[0]): unknown {
    this.calls.set(value, args);
    return value;
  }

  argumentsOf(value: unknown): unknown[] | undefined {
    return this.calls.get(value);
  }

  /** A value that never went in reaches the callback as it is, where it identifies no call. */
  deliver(value: unknown): void {
    this.callback(...(this.calls.get(value) ?? [value]));
  }
}
