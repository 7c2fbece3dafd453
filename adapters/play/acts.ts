import { type Alarm, clock } from '../hosts/clock.js';

/** Something that the target did, with the stack that traces it back to a line. */
export interface Act {
  readonly kind: 'crash' | 'run' | 'timer' | 'time';
  readonly at: number;
  readonly stack: string;
  /** For a timer that was set, and not cleared: whether it was still set when the schedule ended. */
  readonly alarm?: Pick<Alarm, 'isSet'>;
}

function captureStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 30;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack;
}

/** Appends the stack on which the ringing timer was set: `setTimeout(fn, wait)` leaves no frame of the target's in the run. */
export function noteAct(acts: Act[], kind: Act['kind'], alarm?: Alarm, stack = captureStack()): void {
  const cause = acts.findLast((act) => act.alarm !== undefined && act.alarm === clock.ringing);
  acts.push({ kind, at: clock.now, stack: (stack + (cause?.stack ?? '')).slice(0, 20_000), alarm });
}
