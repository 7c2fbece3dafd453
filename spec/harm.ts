import { unlessRefused } from './errors.js';
import type { Trace } from './judge/trace.js';
import type { Case } from './policy.js';
import type { Claim } from './rules/rule.js';
import { type Condition, conditionsOf } from './schedule/conditions.js';
import { formatSchedule } from './schedule/format.js';

// Which findings leave damage behind. Reports give each such warning a line of its own, and the rest one together.

export interface Witnessed extends Case {
  readonly claim: Claim;
  /** Plays a further schedule on the target. */
  play(schedule: string): Trace;
}

export interface LastingHarm {
  /** Follows "It". */
  readonly phrase: string;
  /** The same as a sentence, where the rule's `brief` names only the occasion. */
  readonly consequence?: string;
  readonly isShownBy: (found: Witnessed) => boolean;
}

/** Two more calls, each after a pause of a hundred waits, run nothing, though they would on a new wrapper. */
function jams({ schedule, trace, terms, play }: Witnessed): boolean {
  const { events, settings } = schedule;
  const isEnded = trace.steps.some(
    ({ ending, kind }) => ending || (kind === 'cancel' && terms.contract.traits.afterCancel === 'dead'),
  );
  if (isEnded || events.some(({ kind }) => kind === 'collect')) return false;
  const pause = Math.max(10_000, Math.ceil(100 * terms.wait));
  const start = events.reduce((sum, { shift }) => sum + Math.abs(shift), Math.ceil(trace.endedAt + pause));
  const runsLater = (before: typeof events): boolean =>
    play(
      `${formatSchedule({ settings, events: before })} call@${start} call@${start + pause}`,
    ).invocations.some(({ at }) => at >= start);
  // The longer schedule may be past a limit on time or events.
  return unlessRefused(() => !runsLater(events) && runsLater([])) === true;
}

/** Few callers meet these, so a single call that is lost under one is minor. */
const RARE: readonly Condition[] = ['zero-wait', 'undefined-option', 'clock-jump'];

/** The caller's last call, and not one that the callback makes. */
function losesLastCall({
  schedule,
  trace: { steps, invocations },
  terms,
  claim,
  mitigation,
}: Witnessed): boolean {
  const last = steps.at(-1);
  if (!terms.trailing || last?.kind !== 'call' || last.fromCallback) return false;
  // The textbook `useDebounce` loses a value that is a function, which hardly anyone gives it.
  if (mitigation === 'function-value' || conditionsOf(schedule).some((each) => RARE.includes(each)))
    return false;
  return (
    (claim.kind === 'delivered' || claim.kind === 'same-as-plain') &&
    invocations.every(({ call }) => call !== null && call !== last.call)
  );
}

const claims =
  (kind: Claim['kind']) =>
  ({ claim }: Witnessed): boolean =>
    claim.kind === kind;

/** The worst first. */
export const LASTING_HARMS = {
  jams: { phrase: 'jams for good', consequence: 'It jams for good: no later call runs.', isShownBy: jams },
  'loses-last-call': {
    phrase: 'loses the last call',
    consequence: 'The last call never runs.',
    isShownBy: losesLastCall,
  },
  'hangs-promise': {
    phrase: 'leaves a promise that never settles',
    isShownBy: ({ claim, trace }) =>
      claim.kind === 'settles' &&
      trace.steps.some(({ call, promise }) => call === claim.call && promise?.state === 'pending'),
  },
  'stale-callback': {
    phrase: 'runs the callback of an earlier render',
    isShownBy: claims('latest-callback'),
  },
  'after-unmount': { phrase: 'runs after the unmount', isShownBy: claims('nothing-after') },
  grows: {
    phrase: 'grows without end',
    isShownBy: ({ claim }) => claim.kind === 'collected' && claim.growthBelow !== undefined,
  },
  'endless-timer': { phrase: 'keeps a timer running for good', isShownBy: claims('no-timer-when-idle') },
} satisfies Record<string, LastingHarm>;

export type Harm = keyof typeof LASTING_HARMS;

export const HARMS = Object.keys(LASTING_HARMS) as Harm[];

export const harmOf = (found: Witnessed): Harm | undefined =>
  HARMS.find((harm) => LASTING_HARMS[harm].isShownBy(found));
