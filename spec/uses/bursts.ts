import type { OwnerTrace, Step } from './owner-trace.js';
import { callsOf, entriesOf, runsOf, workingRunsOf } from './traces.js';
import type { Trial } from './trial.js';
import { GATE } from './use.js';
import type { RunViolation } from './use-rule.js';

/** How often a burst of events ran the callback, and how often it does if one wrapper is kept and left alone. */
export interface BurstRuns {
  readonly trace: OwnerTrace;
  readonly twin?: RunViolation['twin'];
  readonly count: number;
  readonly expected: number;
  /** Those that no handler made itself. */
  readonly flushes: number;
}

export function runsOfBurst(trial: Trial, steps: readonly Step[]): BurstRuns {
  const { id, holder, callee, args } = trial.use;
  const trace = trial.play(steps);
  const flushes = entriesOf(trace).filter(
    (entry) =>
      entry.kind === 'control' &&
      entry.use === id &&
      entry.name === trial.helper.members.flush &&
      entry.caller !== 'handler',
  ).length;
  const count = runsOf(trace, id).length;
  // A gate has no wrapper to keep. Where its wait is known, it lets only the first of a burst through.
  if (callee === GATE)
    return { trace, flushes, count, expected: args?.[0]?.kind === 'constant' ? Math.min(count, 1) : count };
  if (callsOf(trace, id).length < 2) return { trace, flushes, count, expected: count };
  const kept = trial.play(steps, { isKept: true });
  const twin = { title: `with one ${trial.use.inline ? 'timer' : 'wrapper'}`, trace: kept, isMended: true };
  const [working, wanted] = [trace, kept].map((each) => workingRunsOf(each, id, holder).length) as [
    number,
    number,
  ];
  // Where no effect of the callback can be seen, each run counts.
  return {
    trace,
    twin,
    flushes,
    ...(wanted > 0 && (working > 0 || count === 0)
      ? { count: working, expected: wanted }
      : { count, expected: runsOf(kept, id).length }),
  };
}
