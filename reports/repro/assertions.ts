import type { Claim } from '../../spec/rules/rule.js';
import { laneName, type Schedule } from '../../spec/schedule/schedule.js';

function delivered(
  { call, by, orNewer }: Extract<Claim, { kind: 'delivered' }>,
  { events }: Schedule,
): string {
  const lane = events.filter(({ kind }) => kind === 'call')[call - 1]?.lane ?? 0;
  const which = orNewer ? `call >= ${call} && on === '${laneName(lane)}'` : `call === ${call}`;
  return `runs.some(({ at, call, on }) => ${which}${by === undefined ? '' : ` && at <= ${by}`})`;
}

/** A JavaScript expression over what the standalone player saw, true if the claim holds. */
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
    case 'runs-between':
      return `runs.some(({ at }) => at > ${claim.after} && at <= ${claim.by})`;
    case 'returns':
      return `seen.returned[${claim.call}] === ${claim.result}`;
    case 'diverted':
      return `[...runs, ...seen.fallbacks].filter(({ call }) => call === ${claim.call}).length === 1 &&
    seen.fallbacks.every(({ call, intact, ownThis }) => intact && ownThis && seen.returned[call] === call)`;
    case 'exactly':
      return `${JSON.stringify(claim.invocations)}.includes(shown)`;
    case 'once-in-order':
      return `['a', 'b'].every((wrapper) => {
    const made = seen.calls.filter(({ on }) => on === wrapper).map(({ call }) => call);
    const positions = runs.filter(({ on }) => on === wrapper).map(({ call }) => made.indexOf(call));
    return positions.every((position, index) => position > (positions[index - 1] ?? -1));
  })`;
    case 'arguments':
      return 'runs.every(({ intact }) => intact)';
    case 'this':
      return 'runs.every(({ ownThis }) => ownThis)';
    case 'no-error':
      return 'seen.errors.length === 0';
    case 'no-timer-after-cancel':
      return 'seen.timersAfterCancel === 0';
    case 'no-timer-when-idle':
      return 'seen.timersLeft === 0';
  }
}
