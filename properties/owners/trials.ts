import type { OwnerPlayer } from '../../adapters/owners/play-owner.js';
import { STUB_WAIT } from '../../adapters/owners/stubs/built-ins.js';
import type { HelperFacts } from '../../adapters/uses/helper-facts.js';
import { FRAME } from '../../spec/judge/terms.js';
import type { OwnerTrace, Step } from '../../spec/uses/owner-trace.js';
import type { Trial, TrialHelper } from '../../spec/uses/trial.js';
import { GATE, type Use } from '../../spec/uses/use.js';
import { explore, setUpSteps } from './explore.js';

export interface FoundTrial extends Trial {
  readonly isForced: boolean;
}

/** So long is waited where the text does not show a use's wait. */
const UNKNOWN_WAIT = 2500;
/** Short waits are given this much more, for the frames and zero timers that a framework or a callback adds. */
const SLACK = 100;

function writtenWait({ inline, callee, args = [] }: Use, facts: HelperFacts | undefined): number | undefined {
  if (!inline) return facts?.wait;
  const written = args[callee === GATE ? 0 : 1];
  if (!written) return callee === 'setTimeout' ? 0 : FRAME;
  return written.kind === 'constant' && typeof written.value === 'number' ? written.value : undefined;
}

/** The delay of the first timer that a call set, or else the time from a call to its run. */
function measuredWait(traces: readonly OwnerTrace[], use: string): number | undefined {
  const entries = traces.flatMap((trace) => trace.entries);
  const delays = entries.flatMap(
    (entry) => (entry.kind === 'call' && entry.use === use && entry.delay) || [],
  );
  const lags = entries.flatMap(
    (entry) => (entry.kind === 'run' && entry.use === use && entry.call && entry.at - entry.call.at) || [],
  );
  return delays[0] ?? lags[0];
}

/** Explores the owner for one of its `uses`, and gives the rules what they need to play on it. */
export function trialFor(
  player: OwnerPlayer,
  use: Use,
  uses: readonly Use[],
  facts: ReadonlyMap<string, HelperFacts>,
): FoundTrial {
  const waitsOf = (unknown: number): number[] =>
    uses.map((each) => writtenWait(each, facts.get(each.id)) ?? unknown);
  const restAfter = (waits: readonly number[]): number => 2 * Math.max(...waits) + SLACK;
  const settle: Step = { do: 'wait', ms: restAfter(waitsOf(UNKNOWN_WAIT)) };
  const { routes, traces, variation, isForced } = explore(player, use.id, settle);
  const wait = writtenWait(use, facts.get(use.id)) ?? measuredWait(traces, use.id) ?? STUB_WAIT;
  const helper: TrialHelper = facts.get(use.id) ?? {
    kind: use.inline ?? 'debounce',
    form: 'inline',
    isOwn: false,
    members: { main: '' },
  };
  return {
    use,
    helper,
    triggers: routes.map(({ trigger }) => trigger),
    explored: traces,
    wait,
    restTime: restAfter([wait, ...waitsOf(0)]),
    mayHaveSiblings: player.loaded.owner.mayHaveSiblings,
    isForced,
    play(steps, own = {}) {
      const fired = routes.filter(({ trigger }) =>
        steps.some((step) => step.do === 'fire' && step.action.id === trigger.id),
      );
      const before = [
        ...new Map(fired.flatMap((route) => route.before).map((action) => [action.id, action])).values(),
      ];
      const setUp = setUpSteps(before, settle).flatMap((step) =>
        own.hasSibling && step.do === 'fire' ? [step, { ...step, isOnSibling: true }] : step,
      );
      return player.play(use.id, [...setUp, ...steps], setUp.length, { ...variation, ...own });
    },
  };
}
