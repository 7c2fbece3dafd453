import type { Claim } from '../../spec/rules/rule.js';
import { isCall, type Schedule } from '../../spec/schedule/schedule.js';

function delivered(
  { call, by, orNewer }: Extract<Claim, { kind: 'delivered' }>,
  { events }: Schedule,
): string {
  const lane = events.filter(isCall)[call - 1]?.lane ?? 0;
  const which = orNewer ? `call >= ${call} && lane === ${lane}` : `call === ${call}`;
  return `runs.some(({ at, call, lane }) => ${which}${by === undefined ? '' : ` && at <= ${by}`})`;
}

const stepOf = (call: number): string => `trace.steps.find(({ call }) => call === ${call})`;

function settles({ call, as }: Extract<Claim, { kind: 'settles' }>): string {
  const test = as ? `promise?.state === '${as}' && promise.value === call` : "promise?.state !== 'pending'";
  return `[${stepOf(call)}].every(({ call, promise }) => ${test})`;
}

function pending({ step, isAfter, value }: Extract<Claim, { kind: 'pending' }>): string {
  return `(trace.steps[${step}]?.${isAfter ? 'pendingAfter' : 'pendingBefore'} ?? trace.pendingAtEnd) === ${value}`;
}

/** A JavaScript expression over `trace`, its `runs` and the `plain` trace, true if the claim holds. */
export function assertionOf(claim: Claim, schedule: Schedule): string {
  switch (claim.kind) {
    case 'apart':
      return `runs.every(({ at }, index) => index === 0 || at - runs[index - 1].at >= ${claim.ms})`;
    case 'aligned':
      return `runs.every(({ at }) => at % ${claim.ms} <= 1)`;
    case 'delivered':
      return delivered(claim, schedule);
    case 'withheld':
      return `!runs.some(({ at, call }) => call === ${claim.call}${claim.until === undefined ? '' : ` && at <= ${claim.until}`})`;
    case 'at-most':
      return `runs.filter(({ at }) => at <= ${claim.until}).length <= ${claim.count}`;
    case 'none-between':
      return `!runs.some(({ at }) => at > ${claim.after} && at < ${claim.before})`;
    case 'most-within':
      return `runs.filter(({ at }) => at >= ${claim.from} && at < ${claim.from + claim.ms}).length <= ${claim.count}`;
    case 'most-running':
      return `runs.every(({ at }, index) => runs.slice(0, index).filter(({ settledAt }) => settledAt > at).length < ${claim.count})`;
    case 'stays-alive':
      return '!trace.exit || trace.exit.runsBefore === runs.length';
    case 'runs-between':
      return `runs.some(({ at }) => at > ${claim.after} && at <= ${claim.by})`;
    case 'nothing-after':
      return `runs.every(({ at }) => at <= ${claim.at})`;
    case 'returns':
      return claim.result === null
        ? `typeof ${stepOf(claim.call)}.returned !== 'number'`
        : `${stepOf(claim.call)}.returned === ${claim.result}`;
    case 'diverted':
      return `[...runs, ...trace.fallbacks].filter(({ call }) => call === ${claim.call}).length === 1 &&
    trace.fallbacks.every((run) => run.argumentsIntact && run.receiverIntact && trace.steps.find(({ call }) => call === run.call).returned === run.call)`;
    case 'exactly':
      return `${JSON.stringify(claim.invocations)}.includes(show(runs))`;
    case 'same-as-plain':
      return 'show(runs) === show(plain.invocations) && !trace.hook?.mountRuns.length === !plain.hook?.mountRuns.length';
    case 'once-in-order':
      return `!(trace.hook?.mountRuns.length > 1) && runs.every((run, index) => {
    const position = ({ call, lane }) => trace.steps.findIndex((step) => step.call === call && step.lane === lane);
    return position(run) >= 0 && runs.slice(0, index).every((earlier) => earlier.lane !== run.lane || position(earlier) < position(run));
  })`;
    case 'settles':
      return settles(claim);
    case 'promises':
      return `trace.promises === ${JSON.stringify(claim.promises)}`;
    case 'pending':
      return pending(claim);
    case 'arguments':
      return 'runs.every(({ argumentsIntact }) => argumentsIntact)';
    case 'this':
      return 'runs.every(({ receiverIntact }) => receiverIntact)';
    case 'latest-callback':
      return 'runs.every(({ isStale }) => !isStale)';
    case 'no-error':
      return '!trace.crash';
    case 'all-handled':
      return "trace.escapes.every(({ where }) => where !== 'promise')";
    case 'collected':
      return claim.growthBelow === undefined
        ? 'trace.retained.length === 0'
        : `trace.stateSizes[1].entries - trace.stateSizes[0].entries < ${claim.growthBelow}`;
    case 'sound-delays':
      return 'trace.badDelay === undefined';
    case 'no-timer-after-cancel':
      return "trace.steps.every(({ kind, timersAfter }) => kind !== 'cancel' || timersAfter === 0)";
    case 'no-timer-when-idle':
      return 'trace.timersLeft === 0';
  }
}
