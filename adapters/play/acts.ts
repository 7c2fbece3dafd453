import { type Alarm, clock } from '../hosts/clock.js';

/** Something that the target did, with the stack that traces it back to a line. */
export interface Act {
  readonly kind: 'crash' | 'run' | 'timer' | 'time';
  readonly at: number;
  readonly stack: string;
  /** For a timer that was set, and not cleared: whether it was still set when the schedule ended. */
  readonly alarm?: Pick<Alarm, 'isSet'>;
  readonly dueAt?: number;
  /** In whose turn it happened: that of the timer which this act set, or that in which a slow callback's promise settled. */
  readonly ringing?: Act | 'callback';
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
  // An interval is set again before its callback runs, and that later setting is not due yet.
  const cause = acts.findLast(
    (act) => act.alarm !== undefined && act.alarm === clock.ringing && (act.dueAt as number) <= clock.now,
  );
  acts.push({
    kind,
    at: clock.now,
    stack: (stack + (cause?.stack ?? '')).slice(0, 20_000),
    alarm,
    dueAt: alarm?.dueAt,
    ringing: clock.ringing?.owner === 'callback' ? 'callback' : cause,
  });
}
