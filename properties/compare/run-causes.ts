import type { Act } from '../../adapters/play/acts.js';
import type { Subject } from '../../adapters/play/subject.js';
import type { Invocation, Trace } from '../../spec/judge/trace.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import type { RunCause } from '../results.js';

function causeOf({ found }: Subject, { steps }: Trace, run: Invocation, { ringing }: Act): RunCause {
  const step = steps[run.withinStep];
  if (step) return step.kind === 'call' ? { by: 'call', call: step.call } : { by: step.ending ?? step.kind };
  if (ringing === 'callback') return { by: 'settled callback' };
  if (!ringing) return { by: 'microtask' };
  const place = found.target.source?.locate(ringing.stack);
  return {
    by: 'timer',
    setAt: ringing.at,
    delay: (ringing.dueAt ?? run.at) - ringing.at,
    ...(ringing.ringing && ringing.ringing !== 'callback' && { isSetByTimer: true }),
    ...(place && { place }),
  };
}

/** Why each run of a schedule comes when it does. */
export function runCauses(subject: Subject, schedule: Schedule): RunCause[] {
  const acts: Act[] = [];
  const trace = subject.replay(schedule, { acts });
  const runs = acts.filter(({ kind }) => kind === 'run');
  return trace.invocations.map((run, index) => causeOf(subject, trace, run, runs[index] as Act));
}
