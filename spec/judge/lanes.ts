import type { Trace } from './trace.js';

/** For each count of items from the start, how many of them are in the lane. */
function countsInLane(items: readonly { lane: number }[], lane: number): (count: number) => number {
  const counts = [0];
  let total = 0;
  for (const item of items) counts.push(item.lane === lane ? ++total : total);
  return (count) => counts[count] as number;
}

export function traceOfLane(trace: Trace, lane: number): Trace {
  const steps = countsInLane(trace.steps, lane);
  const runs = countsInLane(trace.invocations, lane);
  return {
    ...trace,
    steps: trace.steps
      .filter((step) => step.lane === lane)
      .map((step) => ({ ...step, runsBefore: runs(step.runsBefore), runsAfter: runs(step.runsAfter) })),
    invocations: trace.invocations
      .filter((run) => run.lane === lane)
      .map((run) => ({
        ...run,
        stepsBefore: steps(run.stepsBefore),
        withinStep:
          run.withinStep >= 0 && trace.steps[run.withinStep]?.lane === lane ? steps(run.withinStep) : -1,
      })),
    fallbacks: trace.fallbacks.filter((run) => run.lane === lane),
  };
}

/** The wrappers, or keys, that anything happened to. */
export function lanesOf({ steps, invocations }: Trace): number[] {
  return [...new Set([...steps, ...invocations].map(({ lane }) => lane))];
}
