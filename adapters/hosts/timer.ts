import { LONGEST_DELAY } from '../../spec/limits.js';
import { Alarm, clock } from './clock.js';

export type Handler = (...args: unknown[]) => unknown;

/** An entry is emptied, and not deleted: V8 rebuilds a Map whose last entry goes, which costs more than the timer. */
let numbered = new Map<number, Timer | undefined>();
let lastNumber = 0;

/** Gives the delay to use where a host reads `asked` as `ms`, and notes the difference so that rules allow for it. */
export function coerceDelay(asked: unknown, ms: number): number {
  if (asked === ms) return ms;
  const wanted = Number(asked ?? 0);
  if (!(wanted <= LONGEST_DELAY)) clock.badDelay ??= wanted;
  const meant = wanted > 0 && wanted <= LONGEST_DELAY ? wanted : 0;
  // Revision 1 rounded delays, and kept a delay of 0.
  if (clock.revision === 1) return Math.round(meant);
  if ((wanted >= -LONGEST_DELAY && wanted <= LONGEST_DELAY) || Number.isNaN(wanted))
    clock.timerSkew = Math.max(clock.timerSkew, Math.ceil(Math.abs(ms - meant)));
  return ms;
}

/** What the timers of both hosts share. */
export class Timer extends Alarm {
  private number = 0;

  constructor(
    protected handler: Handler | undefined,
    private args: readonly unknown[],
    protected delay: number,
    protected readonly repeats: boolean,
  ) {
    super();
    if (typeof handler !== 'function') throw new TypeError('The callback of a timer must be a function');
    clock.set(this, delay);
  }

  ring(): void {
    const { handler } = this;
    // From now, not from when it was due: real intervals do not catch up after a block.
    if (this.repeats) clock.set(this, this.delay === 0 && !clock.allows(3) ? 1 : this.delay);
    else if (this.number !== 0) numbered.set(this.number, undefined);
    if (this.args.length === 0) handler?.call(this.receiver());
    else handler?.apply(this.receiver(), this.args as unknown[]);
  }

  close(): this {
    clock.clear(this);
    if (this.number !== 0) numbered.set(this.number, undefined);
    this.release();
    return this;
  }

  /** Lets go of the handler and its arguments. */
  release(): void {
    this.handler = undefined;
    this.args = NO_ARGUMENTS;
  }

  toNumber(): number {
    this.number ||= ++lastNumber;
    if (this.isSet) numbered.set(this.number, this);
    return this.number;
  }

  /** The handler's `this`. */
  protected receiver(): unknown {
    return globalThis;
  }
}

export const NO_ARGUMENTS: readonly unknown[] = [];

export function forgetTimerNumbers(): void {
  if (numbered.size > 0) numbered = new Map();
}

export const timerByNumber = (handle: unknown): Timer | undefined =>
  typeof handle === 'number' || typeof handle === 'string' ? numbered.get(Number(handle)) : undefined;
